package org.betasheet.method.system;

import java.util.Optional;
import java.util.function.Supplier;
import org.betasheet.base.Estimate;
import org.betasheet.normal.Sum;
import org.betasheet.normal.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Ways to sample one probability get a trial in turn, and the most promising gets the work that is
 * left.
 */
final class Contest {
  private final Tolerance tolerance;
  private @Nullable Sum best;

  /** The relative error that the best is heading for. */
  private double forecast = Double.POSITIVE_INFINITY;

  private double spent;

  Contest(Tolerance tolerance) {
    this.tolerance = tolerance;
  }

  /** Whether no way so far is heading for a usable answer. */
  boolean isFailing() {
    return forecast > Tolerance.USABLE;
  }

  /** The way is prepared only if no earlier one is heading for the tolerance. */
  void enter(Supplier<Optional<Sum>> way) {
    if (forecast > tolerance.relative()) {
      way.get().ifPresent(this::judge);
    }
  }

  Optional<Estimate> finish() {
    return Optional.ofNullable(best).map(sum -> sum.estimate(tolerance.less(spent - sum.work())));
  }

  private void judge(Sum sum) {
    double error = sum.forecast(tolerance);
    spent += sum.work();
    if (best == null || error < forecast) {
      best = sum;
      forecast = error;
    }
  }
}
