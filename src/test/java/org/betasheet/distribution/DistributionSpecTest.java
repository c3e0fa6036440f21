package org.betasheet.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.betasheet.distribution.Rows.assertRelative;
import static org.betasheet.distribution.Rows.spec;

import org.betasheet.base.BadInputException;
import org.betasheet.distribution.DistributionSpec.Parameter;
import org.betasheet.normal.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are textbook formulas, or another way to state the same distribution. */
class DistributionSpecTest {
  private static void assertSame(DistributionSpec actual, DistributionSpec expected) {
    for (double z : new double[] {-3, 0.2, 3}) {
      double x = expected.marginal().fromNormal(z);
      assertThat(actual.marginal().fromNormal(z)).isCloseTo(x, within(1e-8 * (1 + Math.abs(x))));
    }
    assertThat(actual.nominal())
        .isCloseTo(expected.nominal(), within(1e-8 * (1 + Math.abs(expected.nominal()))));
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL P1=30 P2=3, NORMAL MEAN=30 COV=0.1",
    "NORMAL MEAN=-30 COV=0.1, NORMAL MEAN=-30 SD=3",
    "NORMAL MEAN=15 SD=4 COV=0.27, NORMAL MEAN=15 SD=4",
    "NORMAL MEAN=8.3 SD=1.2 COV=0.15, NORMAL MEAN=8.3 SD=1.2",
    "NORMAL MEAN=30 SD=3 SHIFT=0 REPEATS=1, NORMAL MEAN=30 SD=3",
    "LOGNORMAL MEAN=3 SD=1 LOWER=0, LOGNORMAL MEAN=3 SD=1",
    "EXPONENTIAL MEAN=12 SD=5 SHIFT=7, WEIBULL P1=1 P2=5 SHIFT=7",
    "EXPONENTIAL P1=0.5, GAMMA MEAN=2 SD=2",
    "RAYLEIGH MEAN=12 SD=6.27, RAYLEIGH MEAN=12",
    "UNIFORM P1=10 P2=20, UNIFORM MEAN=15 SD=2.886751345948",
    "UNIFORM LOWER=10 UPPER=20 MEAN=15 SD=2.9, BETA P1=1 P2=1 LOWER=10 UPPER=20",
    "TRIANGULAR LOWER=5 MEAN=10 UPPER=17, TRIANGULAR LOWER=5 P1=8 UPPER=17",
    "PERT LOWER=0 MEAN=2 UPPER=8, BETA P1=1.5 P2=4.5 LOWER=0 UPPER=8",
    "GEV MEAN=5 SD=1 P3=0, GUMBEL MEAN=5 SD=1",
    "GEV P1=8 P2=2 P3=0.25, FRECHET P1=4 P2=8",
    "STUDENT_T P1=4, STUDENT_T P1=4 MEAN=0 SD=1.414213562373",
    "UNIFORM LOWER=0 UPPER=1 REPEATS=4 NOMINAL=0.5, BETA P1=4 P2=1 NOMINAL=0.5",
    "FRECHET P1=4 P2=1 REPEATS=16 NOMINAL=1, FRECHET P1=4 P2=2 NOMINAL=1",
    "WEIBULL MEAN=3 SD=0 REPEATS=5, CONSTANT P1=3",
    "EXPONENTIAL MEAN=3 COV=0, CONSTANT NOMINAL=3",
    "UNIFORM LOWER=3 UPPER=3, CONSTANT MEAN=3 SD=0",
    "NORMAL NOMINAL=25 BIAS=1.2 COV=0.1, NORMAL MEAN=30 SD=3 NOMINAL=25",
    "NORMAL MEAN=30 BIAS=1.2 SD=3, NORMAL MEAN=30 SD=3 NOMINAL=25",
    "NORMAL MEAN=30 SD=3 FRACTILE=0.05, NORMAL MEAN=30 SD=3 NOMINAL=25.06543911915",
    "NORMAL NOMINAL=25.06543911915 COV=0.1 FRACTILE=0.05, NORMAL MEAN=30 SD=3 FRACTILE=0.05",
    "NORMAL NOMINAL=0 SD=2 FRACTILE=0.5, NORMAL MEAN=0 SD=2",
    "NORMAL MEAN=30 SD=3 NOMINAL=25 FRACTILE=0.05 BIAS=1.2, NORMAL MEAN=30 SD=3 NOMINAL=25"
  })
  void statesOneDistributionInManyWays(String one, String other) {
    assertSame(spec(one), spec(other));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NORMAL SD=3",
        "LOGNORMAL SD=3",
        "LOGNORMAL COV=0.2",
        "LOGNORMAL COV=0.1 SHIFT=5",
        "GUMBEL COV=0.3",
        "GUMBEL_MIN SD=3",
        "FRECHET SD=3",
        "WEIBULL SD=3 SHIFT=2",
        "GAMMA SD=4",
        "EXPONENTIAL SHIFT=4",
        "RAYLEIGH",
        "UNIFORM COV=0.1",
        "BETA SD=3 LOWER=0 UPPER=40",
        "BETA COV=0.1 LOWER=0 UPPER=40",
        "TRIANGULAR LOWER=10 UPPER=34",
        "PERT LOWER=10 UPPER=34",
        "GEV P3=0.1 COV=0.2",
        "STUDENT_T P1=5 SD=2"
      })
  void findsTheMeanFromACharacteristicValue(String row) {
    for (double p : new double[] {0.05, 0.5, 0.98}) {
      double nominal = Rows.marginal(row + " MEAN=20").fromNormal(StandardNormal.quantile(p));
      assertRelative(
          spec(row + " NOMINAL=" + nominal + " FRACTILE=" + p).marginal().mean(), 20, 1e-11);
    }
  }

  @Test
  void aFractileBelongsToOneRepeat() {
    // The 98% fractile of a year is not exceeded in 50 years with probability 0.98^50.
    DistributionSpec load = spec("GUMBEL NOMINAL=1 FRACTILE=0.98 COV=0.4 REPEATS=50");
    assertRelative(StandardNormal.cdf(load.marginal().toNormal(1)), Math.pow(0.98, 50), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NORMAL MEAN=30 SD=-3 | SD is -3",
        "NORMAL MEAN=30 | needs an SD or a COV",
        "NORMAL SD=3 | Mean is blank",
        "NORMAL MEAN=0 COV=0.1 | Mean is 0",
        "NORMAL MEAN=30 SD=3 COV=0.12 | COV is 0.12",
        "NORMAL MEAN=30 SD=0 COV=0.1 | COV is 0.1",
        "NORMAL MEAN=30 SD=3 COV=0 | COV is 0",
        "NORMAL MEAN=30 SD=3 SHIFT=2 | takes no Shift",
        "NORMAL MEAN=30 SD=3 P3=1 | does not use P3",
        "WEIBULL P1=2 P2=3 P3=1 | under Shift",
        "WEIBULL P1=2 MEAN=3 SD=1 | needs P2",
        "WEIBULL P1=-2 P2=3 | P1 is the shape",
        "GUMBEL P1=10 P2=2 MEAN=10 SD=2 | Mean is 10",
        "GUMBEL P1=10 P2=2 MEAN=0 SD=0 | Mean is 0",
        "LOGNORMAL MEAN=-0.2 SD=0.1 | not of its logarithm",
        "GAMMA MEAN=5 SD=1 SHIFT=5 | Shift of 5",
        "LOGNORMAL P1=380 P2=15 | mean of the logarithm",
        "EXPONENTIAL MEAN=12 SD=5 | enter a Shift",
        "RAYLEIGH MEAN=12 COV=0.3 | COV is 0.3",
        "CONSTANT MEAN=3 SD=1 | no spread",
        "CONSTANT MEAN=3 LOWER=4 | not between",
        "UNIFORM LOWER=3 UPPER=2 | Lower is 3",
        "UNIFORM LOWER=3 MEAN=4 SD=1 | Upper is blank",
        "UNIFORM LOWER=0 UPPER=2 MEAN=1.5 | Mean is 1.5",
        "TRIANGULAR LOWER=0 UPPER=2 | needs its mode",
        "TRIANGULAR P1=0 P2=1 P3=2 | P1 is the mode",
        "PERT LOWER=0 P1=3 UPPER=2 | between Lower and Upper",
        "BETA MEAN=12 SD=3 | between 0 and 1",
        "BETA MEAN=0.5 SD=0.5 | SD below 0.5",
        "GEV MEAN=1 SD=1 | needs P3",
        "GEV MEAN=1 SD=1 P3=0.5 | no SD",
        "STUDENT_T MEAN=1 SD=1 | degrees of freedom",
        "STUDENT_T P1=2 MEAN=1 SD=1 | no SD",
        "NORMAL MEAN=30 SD=3 LOWER=3000 | cut off the whole",
        "LOGNORMAL MEAN=3 SD=1 UPPER=0 | cut off the whole",
        "NORMAL MEAN=3 SD=1 LOWER=2 UPPER=2 | cut off the whole",
        "NORMAL MEAN=3 SD=1 REPEATS=0 | Repeats is 0",
        "NORMAL NOMINAL=3 SD=1 | no Bias or Fractile",
        "NORMAL NOMINAL=3 FRACTILE=0.05 | needs an SD",
        "NORMAL NOMINAL=3 SD=1 FRACTILE=5 | Fractile is 5",
        "NORMAL NOMINAL=3 COV=0.8 FRACTILE=0.05 | No Normal",
        "NORMAL MEAN=30 SD=3 NOMINAL=25 BIAS=1.1 | Bias is 1.1",
        "NORMAL MEAN=30 SD=3 NOMINAL=25 FRACTILE=0.95 | Fractile is 0.95",
        "LOGNORMAL NOMINAL=16 SD=1 FRACTILE=0.9999 | More than one"
      })
  void refusesWhatIsIncompleteOrContradictory(String row, String cause) {
    assertThatThrownBy(() -> spec(row))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL MEAN=30 SD=3, MEAN, 40, NORMAL MEAN=40 SD=3",
    "LOGNORMAL MEAN=30 COV=0.1, MEAN, 40, LOGNORMAL MEAN=40 SD=4",
    "NORMAL MEAN=30 SD=3 COV=0.1, MEAN, 40, NORMAL MEAN=40 SD=4",
    "GAMMA P1=4 P2=2, MEAN, 12, GAMMA MEAN=12 SD=4",
    "GAMMA P1=4 P2=2, COV, 0.25, GAMMA P1=16 P2=0.5",
    "UNIFORM LOWER=2 UPPER=4, MEAN, 7, UNIFORM LOWER=6 UPPER=8",
    "TRIANGULAR LOWER=0 P1=3 UPPER=9, MEAN, 5, TRIANGULAR LOWER=1 P1=4 UPPER=10",
    "PERT LOWER=0 MEAN=2 UPPER=8, MEAN, 3, PERT LOWER=1 P1=2 UPPER=9",
    "BETA MEAN=12 SD=3 LOWER=2 UPPER=18, MEAN, 11, BETA MEAN=11 SD=3 LOWER=2 UPPER=18",
    "EXPONENTIAL MEAN=10 SD=10, MEAN, 20, EXPONENTIAL MEAN=20",
    "EXPONENTIAL MEAN=12 SHIFT=7, MEAN, 13, EXPONENTIAL MEAN=13 SHIFT=7",
    "EXPONENTIAL MEAN=12 SD=5 SHIFT=7, MEAN, 13, EXPONENTIAL MEAN=13 SHIFT=8",
    "NORMAL MEAN=30 SD=6 LOWER=20 REPEATS=3, MEAN, 25, NORMAL MEAN=25 SD=6 LOWER=20 REPEATS=3",
    "NORMAL MEAN=30 SD=0, SD, 2, NORMAL MEAN=30 SD=2",
    "NORMAL MEAN=30 SD=2, SD, 0, CONSTANT MEAN=30",
    "GUMBEL MEAN=3 SD=0 NOMINAL=2 FRACTILE=0.1, NOMINAL, 1, CONSTANT MEAN=3 NOMINAL=1",
    "CONSTANT P1=3, MEAN, -4, CONSTANT MEAN=-4",
    "CONSTANT NOMINAL=3, MEAN, 4, CONSTANT MEAN=4",
    "CONSTANT NOMINAL=3, NOMINAL, 4, CONSTANT MEAN=4",
    "NORMAL MEAN=30 SD=3, NOMINAL, 40, NORMAL MEAN=40 SD=3",
    "NORMAL MEAN=30 SD=3 NOMINAL=25, NOMINAL, 20, NORMAL MEAN=30 SD=3 NOMINAL=20",
    "NORMAL MEAN=30 SD=3 NOMINAL=25, MEAN, 35, NORMAL MEAN=35 SD=3 NOMINAL=25",
    "NORMAL NOMINAL=25 BIAS=1.2 COV=0.1, NOMINAL, 50, NORMAL MEAN=60 SD=6 NOMINAL=50",
    "NORMAL NOMINAL=25 BIAS=1.2 SD=3, MEAN, 60, NORMAL MEAN=60 SD=3 NOMINAL=50",
    "LOGNORMAL NOMINAL=25 FRACTILE=0.05 SD=3, NOMINAL, 30, LOGNORMAL NOMINAL=30 FRACTILE=0.05 SD=3",
    "LOGNORMAL NOMINAL=25 FRACTILE=0.05 SD=3, COV, 0.2, LOGNORMAL NOMINAL=25 FRACTILE=0.05 COV=0.2",
    "GUMBEL MEAN=5 COV=0.3 FRACTILE=0.98 REPEATS=50, NOMINAL, 12, GUMBEL NOMINAL=12 COV=0.3 FRACTILE=0.98 REPEATS=50"
  })
  void changesOneParameter(String row, Parameter parameter, double value, String expected) {
    assertSame(spec(row).with(parameter, value), spec(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NORMAL MEAN=15 SD=4 COV=0.27",
        "NORMAL MEAN=-15 COV=0.2 LOWER=-20",
        "LOGNORMAL P1=1 P2=0.3 SHIFT=2",
        "GUMBEL P1=10 P2=2 REPEATS=50",
        "FRECHET P1=4 P2=2",
        "WEIBULL P1=12 P2=40 FRACTILE=0.05",
        "EXPONENTIAL MEAN=12 SD=5 SHIFT=7 FRACTILE=0.9",
        "UNIFORM P1=1 P2=3 BIAS=1.1",
        "UNIFORM LOWER=1 UPPER=3 FRACTILE=0.1",
        "TRIANGULAR LOWER=5 P1=5 UPPER=17 FRACTILE=0.1",
        "TRIANGULAR LOWER=10 UPPER=34 NOMINAL=14 FRACTILE=0.05",
        "PERT LOWER=1 P1=2 UPPER=9 COV=0.44 NOMINAL=2",
        "BETA P1=2 P2=3 LOWER=1 UPPER=5",
        "GEV P1=10 P2=2 P3=-0.1 UPPER=15",
        "STUDENT_T P1=5 P2=3 P3=2",
        "GAMMA NOMINAL=10 FRACTILE=0.95 SD=2",
        "NORMAL MEAN=30 SD=3 NOMINAL=25 FRACTILE=0.05",
        "NORMAL MEAN=30.1 SD=3 NOMINAL=25 BIAS=1.2",
        "NORMAL NOMINAL=25 SD=3 BIAS=1.2 FRACTILE=0.05"
      })
  void restatesAnyRowWithoutAJump(String row) {
    DistributionSpec spec = spec(row);
    for (Parameter parameter : Parameter.values()) {
      double value = spec.get(parameter);
      assertThat(spec.with(parameter, value)).isEqualTo(spec);
      assertSame(spec.with(parameter, Math.nextUp(value)), spec);
      assertRelative(spec.with(parameter, 1.05 * value).get(parameter), 1.05 * value, 1e-11);
    }
    Parameter kept = row.contains("COV") ? Parameter.COV : Parameter.SD;
    assertRelative(
        spec.with(Parameter.MEAN, 1.1 * spec.get(Parameter.MEAN)).get(kept), spec.get(kept), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "CONSTANT MEAN=3, SD, Constant has no SD",
    "EXPONENTIAL MEAN=3, COV, Vary the mean",
    "FRECHET P1=1.5 P2=1, MEAN, no finite SD",
    "NORMAL MEAN=-3 COV=0.1, MEAN, change sign",
    "NORMAL MEAN=0 SD=1, COV, no COV"
  })
  void refusesAChangeThatHasNoMeaning(String row, Parameter parameter, String cause) {
    assertThatThrownBy(() -> spec(row).with(parameter, 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void describesWhatItUnderstood() {
    assertThat(spec("GAMMA MEAN=5 SD=1 SHIFT=1 UPPER=9 REPEATS=50").describe())
        .isEqualTo("Gamma, shifted by 1, truncated to at most 9, maximum of 50");
    assertThat(spec("PERT LOWER=1 P1=2 UPPER=9").describe()).isEqualTo("PERT, from 1 to 9, mode 2");
    assertThat(spec("GUMBEL MEAN=5 SD=0").describe()).isEqualTo("Constant");
  }

  @Test
  void asANormalKeepsTheVariablesOwnMomentsAndItsNominal() {
    // The larger of two standard normals has mean 1/sqrt(pi) and variance 1 - 1/pi.
    assertSame(
        spec("NORMAL MEAN=0 SD=1 REPEATS=2 NOMINAL=2").asNormal(),
        spec(
            "NORMAL MEAN="
                + 1 / Math.sqrt(Math.PI)
                + " SD="
                + Math.sqrt(1 - 1 / Math.PI)
                + " NOMINAL=2"));
  }
}
