package org.betasheet.design;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.betasheet.base.NoAnswerException;
import org.betasheet.base.Wording;
import org.betasheet.method.Analysis;
import org.betasheet.method.Method;
import org.betasheet.method.Reliability;

/**
 * Finds the value of a parameter at which beta meets a target. It marches from the present value
 * until the target is passed, stepping back from values that have no answer, closes in by Brent's
 * method, and checks the result. A spread is searched by its logarithm, so it stays positive.
 */
public final class InverseDesign {
  // Steps in each direction. Sampling is too slow to be given as many.
  private static final int QUICK_STEPS = 60;
  private static final int SLOW_STEPS = 16;

  // The first step, in the parameter's scale: from the present value, and from a pilot's result.
  private static final double LONG_STEP = 0.5;
  private static final double SHORT_STEP = 0.03;

  private static final int MOST_REFINEMENTS = 100;
  private static final double EXACT = 1e-11;

  /** The value found, and the analysis of the problem with it. */
  public record Design(double value, Analysis analysis) {}

  private final double target;
  private final DesignParameter parameter;
  private final Response response;
  private final double present;
  private final double scale;
  private final int steps;
  private double closestBeta = Double.NaN;

  private InverseDesign(Analysis analysis, DesignParameter parameter, double target) {
    this.target = target;
    this.parameter = parameter;
    response = new Response(analysis, parameter);
    present = parameter.valueIn(analysis.problem());
    scale = parameter.scaleIn(analysis.problem());
    steps = analysis.problem().settings().method().approximates() ? QUICK_STEPS : SLOW_STEPS;
  }

  public static Design of(Analysis analysis, DesignParameter parameter, double target) {
    if (!parameter.isUsedIn(analysis.problem())) {
      throw new NoAnswerException(
          "No limit state uses "
              + Wording.quote(parameter.text())
              + ", so no value of it changes beta. Choose another parameter.");
    }
    InverseDesign design = new InverseDesign(analysis, parameter, target);
    // A parameter that cannot be changed at all is bad input, not a target out of reach.
    parameter.setIn(analysis.problem(), design.valueAt(0));
    Method method = analysis.problem().settings().method();
    if (method.approximates() || method == Method.AUTO) {
      return design.verified(design.solveFromPresent());
    }
    // A chosen sampling method can be slow, so the quickest one finds it a start, or that there is
    // none.
    InverseDesign pilot =
        new InverseDesign(new Analysis(analysis.problem().by(Method.AUTO)), parameter, target);
    return design.verified(design.solve(pilot.solveFromPresent(), SHORT_STEP));
  }

  private double solveFromPresent() {
    return solve(startWithAnswer(), LONG_STEP);
  }

  /** The parameter after t steps of its scale. */
  private double valueAt(double t) {
    return parameter.isSpread()
        ? (present > 0 ? present : scale) * Math.exp(t / 2)
        : present + t * scale;
  }

  private double missAt(double t) {
    double beta = Double.isFinite(valueAt(t)) ? response.betaAt(valueAt(t)) : Double.NaN;
    if (Double.isNaN(closestBeta) || Math.abs(beta - target) < Math.abs(closestBeta - target)) {
      closestBeta = beta;
    }
    return beta - target;
  }

  /** How near the target is as good as on it, given the method's own error. */
  private double closeEnoughAt(double t) {
    return Math.max(EXACT, response.analysisAt(valueAt(t)).reliability().betaError() / 4);
  }

  private double solve(double start, double step) {
    if (closeEnoughAt(start) >= Math.abs(missAt(start))) {
      return start;
    }
    double ahead = missAt(start + step) * Math.signum(missAt(start));
    double first = ahead <= Math.abs(missAt(start)) ? step : -step;
    OptionalDouble root = march(start, first);
    root = root.isPresent() ? root : march(start, -first);
    return root.orElseThrow(
        () ->
            new NoAnswerException(
                "Beta = "
                    + Wording.number(target)
                    + " is out of reach: the closest that "
                    + Wording.quote(parameter.text())
                    + " brought it is "
                    + Wording.number(closestBeta, 4)
                    + ". Change another parameter, or the target."));
  }

  /** The present value may be a mere placeholder, such as an area of 0. */
  private double startWithAnswer() {
    for (int i = 0; i < steps / 2; i++) {
      double t = i == 0 ? 0 : Math.scalb(i % 2 == 1 ? 1.0 : -1.0, (i - 1) / 2);
      if (!Double.isNaN(missAt(t))) {
        return t;
      }
    }
    // Solving the problem as it stands then gives the refusal that the user should see.
    return 0;
  }

  private OptionalDouble march(double start, double firstStep) {
    double here = start;
    double step = firstStep;
    double wall = Double.POSITIVE_INFINITY;
    int setbacks = 0;
    for (int i = 0; i < steps && setbacks < steps / 4; i++) {
      double next = here + step;
      double gain = missAt(here) - missAt(next);
      if (Double.isNaN(gain)) {
        wall = next;
        step /= 2;
        continue;
      }
      if (missAt(here) * missAt(next) <= 0) {
        return OptionalDouble.of(refine(Math.min(here, next), Math.max(here, next)));
      }
      // How many more such steps the target is away, if beta goes on as it did.
      double stepsLeft = missAt(next) / gain;
      setbacks += stepsLeft < 0 ? 1 : 0;
      step *= stepsLeft > 0 ? Math.max(0.3, Math.min(4, 1.3 * stepsLeft)) : 2;
      step = Math.copySign(Math.min(Math.abs(step), Math.abs(wall - next) / 2), step);
      here = next;
    }
    return OptionalDouble.empty();
  }

  private double refine(double low, double high) {
    double closeEnough = Math.min(closeEnoughAt(low), closeEnoughAt(high));
    BrentSolver solver = new BrentSolver(1e-15, (high - low) * Math.min(closeEnough, 1e-3) / 10, 0);
    try {
      return solver.solve(
          MOST_REFINEMENTS,
          t -> {
            double miss = response.analysisAt(valueAt(t)).reliability().beta() - target;
            return Math.abs(miss) <= closeEnough ? 0 : miss;
          },
          low,
          high);
    } catch (TooManyEvaluationsException unsettled) {
      throw new NoAnswerException(
          "The search for "
              + Wording.quote(parameter.text())
              + " did not settle. Lower the option cov or tol.");
    }
  }

  private Design verified(double t) {
    Analysis analysis = response.analysisAt(valueAt(t));
    Reliability reached = analysis.reliability();
    if (Math.abs(reached.beta() - target) > 1e-6 + reached.betaError()) {
      throw new NoAnswerException(
          "Beta jumps past "
              + Wording.number(target)
              + " where "
              + Wording.quote(parameter.text())
              + " is "
              + Wording.number(valueAt(t), 6)
              + ", so no value gives the target. Check RELBETA on either side of it.");
    }
    return new Design(valueAt(t), analysis);
  }
}
