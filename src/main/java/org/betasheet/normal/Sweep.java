package org.betasheet.normal;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the flats of an {@link Arrangement}, from its corners up to the whole space.
 *
 * <p>Let F(t) be the mean of the system's jump over a flat when all betas are multiplied by t. For
 * a large t it is the jump at the flat's foot. As t grows it changes only across the limits that
 * lie in the flat: dF/dt = -sum h density(h t) G(t), where h is a limit's margin and G the same
 * function for the flat where that limit lies. The probability is F(1) of the whole space. Each
 * term is the mass behind a piece of the failure region's boundary, so none is far larger than the
 * result.
 */
final class Sweep {
  private static final int PARTS = 16;

  /** The numbers that the profiles of two depths may hold together. */
  private static final long MOST_NUMBERS =
      Math.min(40_000_000, Runtime.getRuntime().maxMemory() / 20);

  private final Loadings loadings;
  private final Jumps jumps;
  private final Zoom zoom;
  private final double work;
  private final AtomicLong numbers = new AtomicLong();

  /** The probability may be negative where its terms have cancelled down to rounding. */
  record Result(double probability, double largestTerm) {}

  Sweep(Loadings loadings, Jumps jumps, Zoom zoom, double work) {
    this.loadings = loadings;
    this.jumps = jumps;
    this.zoom = zoom;
    this.work = work;
  }

  /**
   * The probability for the nudged betas, carried back to the true ones along its gradient. Empty
   * if it takes too much memory.
   */
  Optional<Result> run(double[] betas, double[] nudged) {
    Worker[] workers = new Worker[work > Rounds.WORTH_SHARING ? PARTS : 1];
    Arrays.setAll(workers, part -> new Worker(nudged));
    double[] @Nullable [] facets = new double[0][];
    double[] @Nullable [] profiles = facets;
    for (int planes = loadings.rank(); planes >= 0; planes--) {
      facets = profiles;
      long held = numbers.get();
      profiles = profiles(planes, facets, workers);
      if (numbers.getAndAdd(-held) > MOST_NUMBERS) {
        return Optional.empty();
      }
    }
    double probability = Zoom.atOne(profiles[0]);
    for (int i = 0; i < betas.length; i++) {
      if (facets[i] != null) {
        double slope = StandardNormal.density(nudged[i]) * Zoom.atOne(facets[i]);
        probability -= (betas[i] - nudged[i]) * slope;
      }
    }
    return Optional.of(new Result(probability, Zoom.largestTerm(profiles[0])));
  }

  /** The profiles of the flats of so many planes, by number; null where one is 0 throughout. */
  private double[] @Nullable [] profiles(
      int planes, double[] @Nullable [] deeper, Worker[] workers) {
    int count = workers[0].flats.count(planes);
    double[] @Nullable [] profiles = new double[count][];
    int parts = count < 64 ? 1 : workers.length;
    Rounds.forEach(parts, work, part -> workers[part].fill(profiles, deeper, planes, part, parts));
    return profiles;
  }

  /** What one thread needs of its own. */
  private final class Worker implements Flats.Visitor {
    /** Counting every profile at once would make the threads wait for each other. */
    private static final int BATCH = 100_000;

    private final Flats flats;
    private final Zoom.Flux flux = zoom.newFlux();
    private final Jumps ownJumps = jumps.copy();
    private double[] @Nullable [] profiles = new double[0][];
    private double[] @Nullable [] deeper = profiles;
    private int uncounted;
    private boolean isFull;

    Worker(double[] betas) {
      flats = new Flats(loadings, betas, zoom.reach());
    }

    void fill(
        double[] @Nullable [] into, double[] @Nullable [] from, int planes, int part, int parts) {
      profiles = into;
      deeper = from;
      flats.walk(planes, part, parts, this);
      count();
    }

    @Override
    public void visit(int number, double[] margins, int[] crossings) {
      if (isFull) {
        return;
      }
      for (int i = 0; i < margins.length && deeper.length > 0; i++) {
        double[] crossing = margins[i] == 0 ? null : deeper[crossings[i]];
        if (crossing != null) {
          flux.add(margins[i], crossing);
        }
      }
      double jump = ownJumps.at(margins);
      if (jump != 0 || !flux.isNone()) {
        double[] profile = flux.drain(jump);
        profiles[number] = profile;
        uncounted += profile.length;
        if (uncounted > BATCH) {
          count();
        }
      }
    }

    private void count() {
      isFull = numbers.addAndGet(uncounted) > MOST_NUMBERS;
      uncounted = 0;
    }
  }
}
