package org.betasheet.method.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.betasheet.ReferenceProblem;
import org.betasheet.model.Model;
import org.betasheet.normal.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossCheckTest {
  @ParameterizedTest
  @ValueSource(strings = {"rp31", "rp54", "rp8", "parallel_equicorrelated", "high_beta_gumbel"})
  void itWarnsBeyondAFactorOfOneAndAHalfAndOnlyThere(String id) {
    ReferenceProblem problem = ReferenceProblem.named(id);
    Model model = Models.of(problem);
    for (double factor : new double[] {1, 1.45, 1 / 1.45}) {
      assertThat(CrossCheck.warnings(model, "FORM", factor * problem.number("pf"))).isEmpty();
    }
    for (double factor : new double[] {1.55, 1 / 1.55, 50}) {
      assertThat(CrossCheck.warnings(model, "FORM", factor * problem.number("pf"))).hasSize(1);
    }
  }

  @Test
  void theWarningGivesBothFiguresAndTheOption() {
    assertThat(
            CrossCheck.warnings(
                Models.of(ReferenceProblem.named("rp31")), "FORM", StandardNormal.cdf(-2)))
        .singleElement()
        .asString()
        .contains("FORM", "0.0228", "0.0032", "method=auto");
  }

  @Test
  void aResultThatCannotBeCheckedIsNotPassedInSilence() {
    assertThat(
            CrossCheck.warnings(
                Models.standard(2, "series", "3-x1+0.001*SQRT(x2+1)"), "SORM", 0.00135))
        .singleElement()
        .asString()
        .contains("SORM", "undefined");
  }
}
