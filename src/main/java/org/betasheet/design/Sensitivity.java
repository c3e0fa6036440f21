package org.betasheet.design;

import java.util.List;
import org.betasheet.base.NoAnswerException;
import org.betasheet.base.Wording;
import org.betasheet.method.Analysis;
import org.betasheet.method.Problem;
import org.betasheet.method.Reliability;

/**
 * The derivative of beta by a parameter, from central differences of the whole analysis, so that it
 * is the slope of just what RELBETA returns, for every method and system. The step is as small as
 * the method's numerical error allows: FORM's slopes hold about 1e-6.
 */
public record Sensitivity(double slope, List<String> warnings) {
  // The change in beta that a step aims at. Between them it grows as the root of beta's error.
  private static final double LEAST_CHANGE = 2e-4;
  private static final double MOST_CHANGE = 0.25;

  public static Sensitivity of(Analysis analysis, DesignParameter parameter) {
    Problem problem = analysis.problem();
    Reliability present = analysis.reliability();
    if (!parameter.isUsedIn(problem)) {
      return new Sensitivity(0, List.of());
    }
    Response response = new Response(analysis, parameter);
    double value = parameter.valueIn(problem);
    double aim = Math.max(LEAST_CHANGE, Math.min(MOST_CHANGE, 3 * Math.sqrt(present.betaError())));
    double step = aim * parameter.scaleIn(problem);
    for (int attempt = 0; attempt < 8; attempt++) {
      double up = response.betaAt(value + step) - present.beta();
      double down = present.beta() - response.betaAt(value - step);
      if (Double.isNaN(up) && Double.isNaN(down)) {
        step /= 10;
        continue;
      }
      // At the end of a parameter's range, three points on one side keep the second order.
      double change =
          Double.isNaN(down)
              ? 2 * up - (response.betaAt(value + 2 * step) - present.beta()) / 2
              : Double.isNaN(up)
                  ? 2 * down - (present.beta() - response.betaAt(value - 2 * step)) / 2
                  : (up + down) / 2;
      if (Math.abs(change) <= 3 * aim) {
        return new Sensitivity(
            change / step + 0, doubts(parameter, up, down, step, present.betaError()));
      }
      step *= Double.isNaN(change) ? 0.1 : aim / Math.abs(change);
    }
    // If the parameter cannot be changed at all, this says why.
    parameter.setIn(problem, value + step);
    throw new NoAnswerException(
        "Beta has no slope by "
            + Wording.quote(parameter.text())
            + " here: it jumps, or has no value close by. Compare RELBETA at two values instead.");
  }

  private static List<String> doubts(
      DesignParameter parameter, double up, double down, double step, double error) {
    String name = Wording.quote(parameter.text());
    double size = Math.abs(up) + Math.abs(down);
    if (error > 0.1 * size) {
      return List.of(
          "The slope by "
              + name
              + " may be off by as much as "
              + Wording.number(error / step, 2)
              + ", because beta itself is not exact. Lower the option cov or tol.");
    }
    if (Math.abs(up - down) > 0.2 * size + 4 * error + 1e-7) {
      return List.of(
          "Beta has a kink here: its slope by "
              + name
              + " is "
              + Wording.number(down / step, 4)
              + " below and "
              + Wording.number(up / step, 4)
              + " above, and their mean is returned.");
    }
    return List.of();
  }
}
