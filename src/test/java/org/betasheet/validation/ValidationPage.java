package org.betasheet.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.betasheet.ReferenceIntegral;
import org.betasheet.ReferenceProblem;
import org.betasheet.Sheets;
import org.betasheet.base.Wording;
import org.betasheet.sheet.function.Answer;

/** Writes docs/validation.md from the reference files and what the sheet functions return. */
public final class ValidationPage {
  private static final String INTRODUCTION =
      """
      # Validation

      `scripts/validate` writes this page. It calls the sheet functions at their default options and compares them with
      figures that were computed independently, by closed forms, quadrature or long simulations.
      `src/test/resources/reference` gives the source and method of each. Many of the problems come from the otbenchmark
      collection of the OpenTURNS project.

      ## Reliability problems

      Beta is FORM's, for the first limit state; its error is the largest over all of the problem's limit states. Pf is the
      true probability of the whole system, by `method=auto`. That integrates up to three random variables and otherwise
      samples to a coefficient of variation of 1% or better. The errors include the references' own: up to 6E-4 where
      Pf was simulated. The last column shows why FORM's Pf needs RELCHECK beside it.

      | Problem | Variables | Modes | Reference beta | Error of beta | Reference Pf | Relative error of Pf | FORM's Pf / true Pf |
      | --- | --- | --- | --- | --- | --- | --- | --- |
      """;

  private static final String INTEGRALS =
      """

      ## Multinormal integrals

      Series, parallel and general systems and boxes, with singular matrices and far tails among them.

      | Variables | Integrals | Smallest probability | Promised relative error | Largest relative error | With a warning |
      | --- | --- | --- | --- | --- | --- |
      """;

  private ValidationPage() {}

  public static void main(String[] arguments) throws IOException {
    String problems =
        ReferenceProblem.all().stream().map(ValidationPage::rowOf).collect(Collectors.joining());
    String integrals = rowOf(1, 2) + rowOf(3, 3) + rowOf(4, 20) + rowOf(21, 100);
    Files.writeString(
        Path.of("docs", "validation.md"), INTRODUCTION + problems + INTEGRALS + integrals);
  }

  private static String rowOf(ReferenceProblem problem) {
    double[] expected = problem.betas();
    double[] betas = problem.solvedBetas();
    double worst =
        IntStream.range(0, expected.length)
            .mapToDouble(i -> Math.abs(betas[i] - expected[i]))
            .max()
            .orElseThrow();
    double pf = problem.number("pf");
    return row(
        problem,
        problem.variables().rows() - 1,
        expected.length,
        Wording.number(expected[0], 5),
        error(worst),
        Wording.number(pf, 4),
        error(pf(problem, "auto") / pf - 1),
        Wording.number(pf(problem, "form") / pf, 3));
  }

  private static double pf(ReferenceProblem problem, String method) {
    return Sheets.number(
        "RELPF",
        problem.variables(),
        problem.limitStates(),
        problem.correlation(),
        problem.systemOptions() + "method=" + method);
  }

  private static String rowOf(int fewest, int most) {
    List<ReferenceIntegral> integrals =
        ReferenceIntegral.all()
            .filter(i -> i.covariance().length >= fewest && i.covariance().length <= most)
            .toList();
    double worst = 0;
    int warned = 0;
    for (ReferenceIntegral integral : integrals) {
      Answer answer = integral.answer();
      double value = Sheets.numberAt(answer.cells(), 0, 0);
      worst =
          Math.max(worst, value == integral.value() ? 0 : Math.abs(value / integral.value() - 1));
      warned += answer.warnings().get().isEmpty() ? 0 : 1;
    }
    double smallest =
        integrals.stream()
            .mapToDouble(ReferenceIntegral::value)
            .filter(p -> p > 0)
            .min()
            .orElseThrow();
    return row(
        fewest == most ? most : fewest + " to " + most,
        integrals.size(),
        Wording.number(smallest, 2),
        error(ReferenceIntegral.promised(most)),
        error(worst),
        warned);
  }

  private static String error(double error) {
    return error == 0
        ? "0"
        : String.format(Locale.ROOT, "%.0E", Math.abs(error)).replace("E-0", "E-");
  }

  private static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
