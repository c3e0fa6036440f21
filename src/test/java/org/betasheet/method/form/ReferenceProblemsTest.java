package org.betasheet.method.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.betasheet.ReferenceProblem;
import org.betasheet.Sheets;
import org.betasheet.base.NoAnswerException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** FORM and SORM on the reference problems, whose figures were computed independently. */
class ReferenceProblemsTest {
  static List<ReferenceProblem> problems() {
    return ReferenceProblem.all();
  }

  static Stream<ReferenceProblem> withCurvatures() {
    return problems().stream().filter(problem -> problem.json().has("pf_sorm_breitung"));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void findsTheGlobalDesignPointOfEveryLimitState(ReferenceProblem problem) {
    double[] expected = problem.betas();
    double[] betas = problem.solvedBetas();
    for (int mode = 0; mode < expected.length; mode++) {
      // The reference gives the rippled problem's beta to 1e-4.
      assertThat(betas[mode])
          .isCloseTo(expected[mode], within(problem.toString().startsWith("noisy") ? 1e-4 : 1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("withCurvatures")
  void secondOrderFormulasMatch(ReferenceProblem problem) {
    Map.of(
            "sorm",
            "pf_sorm_tvedt",
            "breitung",
            "pf_sorm_breitung",
            "hohenbichler",
            "pf_sorm_hohenbichler")
        .forEach(
            (method, key) -> {
              if (problem.json().has(key)) {
                double pf =
                    Sheets.number(
                        "RELPF",
                        problem.variables(),
                        problem.limitStates(),
                        problem.correlation(),
                        problem.componentOptions() + "method=" + method);
                assertThat(pf).as(method).isCloseTo(problem.number(key), withinPercentage(0.1));
              }
            });
  }

  @ParameterizedTest
  @CsvSource({
    "rp25, corner",
    "noisy_100, ripple",
    "rp54, no usable probability",
    "rp63, bends too sharply"
  })
  void secondOrderIsRefusedWhereItDoesNotApply(String id, String reason) {
    ReferenceProblem problem = ReferenceProblem.named(id);
    assertThatThrownBy(
            () -> Sheets.call("RELPF", problem.variables(), problem.limitStates(), "method=sorm"))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining(reason)
        .hasMessageContaining("method=auto");
  }
}
