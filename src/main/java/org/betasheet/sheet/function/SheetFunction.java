package org.betasheet.sheet.function;

import java.util.List;
import java.util.function.Function;
import org.betasheet.sheet.cell.Grid;

/**
 * The one declaration of a sheet function. The type library, the Function Wizard's help and the
 * function reference all come from it. Saved workbooks hold the name and the order of parameters.
 */
public record SheetFunction(
    String name, String help, List<Parameter> parameters, Function<Call, Answer> body) {

  /**
   * The function's cells; refuses with a {@code BadInputException} or {@code NoAnswerException}.
   */
  public Grid evaluate(Call call) {
    return body.apply(call).cells();
  }

  /** "OK", or the warnings or the error that this call gives. */
  public String explain(Call call) {
    return Answer.verdict(() -> body.apply(call).warnings().get());
  }
}
