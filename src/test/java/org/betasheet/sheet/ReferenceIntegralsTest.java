package org.betasheet.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.betasheet.ReferenceIntegral;
import org.betasheet.Sheets;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.function.Answer;
import org.betasheet.sheet.function.Call;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reference integral, through its sheet function at the default options. */
class ReferenceIntegralsTest {
  private static final String SLOW = "m300-.*|m1000-.*|m(20|49|100)-rank(8|11|13|19)-parallel.*";

  /** It is right to the promised accuracy, but meets the work limit before that is verified. */
  private static final String WARNED = "m100-rank19-parallel-b2";

  static Stream<ReferenceIntegral> quick() {
    return ReferenceIntegral.all().filter(integral -> !integral.id().matches(SLOW));
  }

  static Stream<ReferenceIntegral> slow() {
    return ReferenceIntegral.all().filter(integral -> integral.id().matches(SLOW));
  }

  @ParameterizedTest
  @MethodSource("quick")
  void isAsAccurateAsPromised(ReferenceIntegral integral) {
    double[][] covariance = integral.covariance();
    Answer answer = answer(integral, Grid.of(covariance));
    assertThat(Sheets.numberAt(answer.cells(), 0, 0))
        .isCloseTo(
            integral.value(),
            within(ReferenceIntegral.promised(covariance.length) * integral.value()));
    assertThat(answer.warnings().get()).hasSize(integral.id().equals(WARNED) ? 1 : 0);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("slow")
  void isAsAccurateAsPromisedOnTheHardest(ReferenceIntegral integral) {
    isAsAccurateAsPromised(integral);
  }

  private static Answer answer(ReferenceIntegral integral, Grid matrix) {
    if (integral.kind().equals("cdf")) {
      return answer(
          "MVNCDF",
          column(integral.upper()),
          column(integral.mean()),
          matrix,
          column(integral.lower()));
    }
    Grid betas = Grid.of(new double[][] {integral.betas()});
    String system = integral.system();
    return system != null
        ? answer("SYSTEMPF", Grid.of(system), betas, matrix)
        : answer(integral.kind() + "PF", betas, matrix);
  }

  private static Answer answer(String function, Grid... arguments) {
    return Catalogue.find(function).orElseThrow().body().apply(Call.of(arguments));
  }

  private static Grid column(@Nullable Double @Nullable [] values) {
    return values == null ? Grid.OMITTED : Sheets.column((Object[]) values);
  }
}
