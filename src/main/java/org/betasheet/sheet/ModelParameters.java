package org.betasheet.sheet;

import java.util.ArrayList;
import java.util.List;
import org.betasheet.sheet.function.Parameter;

/** The four arguments that end every function of a model. */
final class ModelParameters {
  static final Parameter VARIABLES =
      Parameter.required(
          "variables",
          "The table of variables, one per row: Name, Distribution, Mean, SD, or any columns under a header.");

  private static final List<Parameter> MODEL =
      List.of(
          VARIABLES,
          Parameter.required(
              "limit_state",
              "The margin g, which fails at zero or less: text such as \"R - S\", rows of coefficients, or RELFORMULA(...). One per row."),
          Parameter.optional(
              "correlation",
              "One number for every pair, a matrix, or rows of name, name, correlation. Independent if omitted."),
          Parameter.optional(
              "options",
              "Text such as \"method=auto; system=parallel\", or a range of keys and values."));

  private ModelParameters() {}

  /** A function's own parameters, followed by the model's. */
  static List<Parameter> after(Parameter... leading) {
    List<Parameter> parameters = new ArrayList<>(List.of(leading));
    parameters.addAll(MODEL);
    return List.copyOf(parameters);
  }
}
