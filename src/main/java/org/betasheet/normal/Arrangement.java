package org.betasheet.normal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.betasheet.base.Estimate;

/**
 * Any system of linear modes without sampling, by a recursion over the flats in which their limit
 * planes meet. It does not mind a singular matrix or a far tail, but its work grows with the number
 * of flats: 2^m at full rank, and about m^rank at a low one. A {@link Sweep} is repeated on finer
 * grids until two agree; they do not where a sliver is the small difference of its sides.
 */
public final class Arrangement {
  /**
   * Less work than this, in the units of {@link Integrand#cost}, is not worth a sampler's trial.
   */
  private static final double QUICK = 2e6;

  private static final double WORK_LIMIT = 7e9;

  /** The nodes in each panel of the grid, for sweep after sweep. */
  private static final int[] ORDERS = {6, 8, 10, 13, 16};

  /** Two sweeps can agree by chance, so they must agree far more closely than is asked. */
  private static final double MARGIN = 30;

  /** Sweeps that must lose more than this to rounding are given up, unless less is asked. */
  private static final double HOPELESS = 1e-4;

  private final double[] betas;
  private final Loadings loadings;
  private final Jumps jumps;

  /** A rough probability, which only spares work. */
  private final DoubleSupplier guess;

  /** That of two sweeps. */
  private final double work;

  private Arrangement(Modes modes, Jumps jumps, boolean isConvex, DoubleSupplier guess) {
    betas = modes.betas();

    this.jumps = jumps;
    this.guess = guess;
    loadings = loadings(modes, isConvex);

    work = work(betas.length, loadings.rank(), isConvex) * (1 + jumps.cost() / 1e3);
  }

  static Arrangement series(Modes modes) {
    return new Arrangement(modes, Jumps.atLeast(1), true, modes::likeliestFailure);
  }

  /** A reduced box, as the parallel system of its limits. */
  static Arrangement of(Box box) {
    Modes limits = Modes.exitsOf(box).negated();
    return new Arrangement(limits, Jumps.atLeast(limits.size()), true, box::roughProbability);
  }

  public static Arrangement of(Modes modes, Jumps jumps) {
    return new Arrangement(modes, jumps, false, () -> Math.pow(modes.likeliestFailure(), 3));
  }

  /** Whether the flats of the modes are few enough for any system of them. */
  public static boolean suits(Modes modes) {
    return work(modes.size(), loadings(modes, false).rank(), false) <= WORK_LIMIT;
  }

  private boolean isQuick() {
    return work <= QUICK;
  }

  /**
   * The probability by the quicker way that reaches the tolerance, or else by the more accurate.
   *
   * @param rival gets a trial, unless the sweeps take less work than its set-up
   * @param lastResort samples up to the work limit
   */
  public Optional<Estimate> orSampled(
      Tolerance tolerance,
      double setUp,
      Supplier<Optional<Sum>> rival,
      Supplier<Optional<Estimate>> lastResort) {
    if (work > Math.min(WORK_LIMIT, tolerance.work())) {
      return lastResort.get();
    }
    Optional<Sum> sum = work <= Math.max(QUICK, setUp) ? Optional.empty() : rival.get();
    Optional<Estimate> sampled = sum.flatMap(s -> s.ifWithin(tolerance.relative(), work));
    if (sampled.isPresent()) {
      return sampled;
    }
    Optional<Estimate> swept =
        sweeps(tolerance.relative(), sum.map(Sum::firstLook).orElseGet(guess::getAsDouble));
    if (swept.filter(tolerance::isMetBy).isPresent()) {
      return swept;
    }
    return Stream.concat(lastResort.get().stream(), swept.stream())
        .min(Comparator.comparingDouble(Estimate::relativeError));
  }

  /** The same with one sampler, which is spared if a special method has the answer. */
  Estimate orSampled(Tolerance tolerance, Supplier<Optional<Estimate>> special, Supplier<Sum> sum) {
    // Quick sweeps go ahead of the special method, and others after it.
    Optional<Estimate> first = isQuick() ? Optional.empty() : special.get();
    Supplier<Optional<Estimate>> lastResort =
        () ->
            (isQuick() ? special.get() : first)
                .or(() -> Optional.of(sum.get().estimate(tolerance)));
    return first
        .or(() -> orSampled(tolerance, 0, () -> Optional.of(sum.get()), lastResort))
        .orElseThrow();
  }

  /** The best that the sweeps reach; empty if that is not even within 1%. */
  Optional<Estimate> sweeps(double tolerance) {
    return sweeps(tolerance, guess.getAsDouble());
  }

  private Optional<Estimate> sweeps(double tolerance, double rough) {
    Estimate best = new Estimate(0, 1, 0, List.of());
    double coarser = Double.NaN;
    double thinnest = Math.sqrt(loadings.varianceAfter(loadings.rank() - 1));
    // A nudge must be small beside the thinnest direction of the matrix, and large beside rounding.
    double nudge = Math.max(1e-9, 1e-6 * thinnest);
    for (int k = 0; k < ORDERS.length && (k < 3 || k * work < WORK_LIMIT); k++) {
      Zoom zoom = new Zoom(ORDERS[k], k == 0 ? rough : Math.abs(coarser));
      Optional<Sweep.Result> swept =
          new Sweep(loadings, jumps, zoom, work).run(betas, nudged(nudge, k));
      if (swept.isEmpty()) {
        break;
      }
      double value = swept.get().probability();
      // The factors are calibrated on slivers and thin boxes of random shape.
      double rounding = (1e-13 + 1e-15 / thinnest) * swept.get().largestTerm();
      double error = MARGIN * Math.abs(value - coarser) + rounding;
      Estimate estimate = new Estimate(Math.min(1, value), error, 0, List.of());
      if (value >= 0 && estimate.relativeError() < best.relativeError()) {
        best = estimate;
      }
      if (new Tolerance(tolerance).isMetBy(best)
          || rounding > Math.max(tolerance, HOPELESS) * Math.abs(value)) {
        break;
      }
      coarser = value;
      nudge /= 8;
    }
    return Optional.of(best)
        .filter(e -> e.relativeError() <= Math.max(tolerance, Tolerance.USABLE));
  }

  /**
   * Betas in general position, so that no rounding decides on which side of a limit a foot lies.
   * They are only lowered, so a system that cannot fail with them cannot fail at all.
   */
  private double[] nudged(double nudge, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] nudged = betas.clone();
    for (int i = 0; i < nudged.length; i++) {
      nudged[i] -= nudge * random.nextDouble(0.5, 1.5);
    }
    return nudged;
  }

  /** They stop at the first rank that is too high. */
  private static Loadings loadings(Modes modes, boolean isConvex) {
    int tooHigh = 1;
    while (tooHigh < modes.size() && work(modes.size(), tooHigh, isConvex) <= WORK_LIMIT) {
      tooHigh++;
    }
    return Loadings.of(modes.correlation(), tooHigh);
  }

  /** Every flat is visited, and those that hold a part of the region's boundary are integrated. */
  private static double work(int size, int rank, boolean isConvex) {
    double flats = 0;
    double crossings = 0;
    double ofDepth = 1;
    for (int planes = 0; planes <= rank; planes++) {
      flats += ofDepth;
      crossings += planes < rank ? ofDepth * (size - planes) : 0;
      ofDepth *= (size - planes) / (planes + 1.0);
    }
    double integrated =
        Math.min(1, isConvex ? Math.scalb((double) size, rank) / flats : 1.5 * rank / size);
    return 30 * size * flats + 450 * integrated * crossings;
  }
}
