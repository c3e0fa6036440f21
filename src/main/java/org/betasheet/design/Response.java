package org.betasheet.design;

import java.util.HashMap;
import java.util.Map;
import org.betasheet.base.BadInputException;
import org.betasheet.base.NoAnswerException;
import org.betasheet.method.Analysis;
import org.betasheet.method.Problem;

/** Beta as a function of one parameter. Each value is solved once, and all with the same seed. */
final class Response {
  private final Problem problem;
  private final double presentValue;
  private final DesignParameter parameter;
  private final Map<Double, Analysis> solved = new HashMap<>();

  Response(Analysis present, DesignParameter parameter) {
    this.parameter = parameter;
    problem = present.problem();
    presentValue = parameter.valueIn(problem);
    solved.put(presentValue, present);
  }

  Analysis analysisAt(double value) {
    return solved.computeIfAbsent(value, v -> new Analysis(parameter.setIn(problem, v)));
  }

  /** How much beta rises when the parameter moves from its present value; NaN as for beta. */
  double change(double step) {
    return betaAt(presentValue + step) - betaAt(presentValue);
  }

  /** Beta, or NaN where the value is impossible or has no answer. */
  double betaAt(double value) {
    try {
      return analysisAt(value).reliability().beta();
    } catch (BadInputException | NoAnswerException outOfRange) {
      return Double.NaN;
    }
  }
}
