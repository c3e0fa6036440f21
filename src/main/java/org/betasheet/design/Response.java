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
  private final DesignParameter parameter;
  private final Map<Double, Analysis> solved = new HashMap<>();

  Response(Analysis present, DesignParameter parameter) {
    this.parameter = parameter;
    problem = present.problem();
    solved.put(parameter.valueIn(problem), present);
  }

  Analysis analysisAt(double value) {
    return solved.computeIfAbsent(value, v -> new Analysis(parameter.setIn(problem, v)));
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
