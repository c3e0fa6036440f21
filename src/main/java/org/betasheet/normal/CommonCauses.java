package org.betasheet.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.betasheet.base.Vectors;

/**
 * Systems that can fail in too many ways to list, such as 10 of 20 modes. Given their common part
 * the modes are independent, so the system's probability is exact, and only that part is sampled:
 * from normals around the peaks of the integrand, which are sought from the side of each mode.
 */
public final class CommonCauses {
  private static final int MOST_MODES = 150;
  private static final int MOST_PEAKS = 48;

  /** A column of the common part with less variance is given to the modes' own parts. */
  private static final double NEGLIGIBLE_VARIANCE = 1e-7;

  /** Peaks this much lower than the highest, in logarithms, get no samples of their own. */
  private static final double LOW_PEAK = 18;

  private final IndependentModes system;
  private final int rank;

  /** The loadings on the common part, and the betas, in units of each mode's own sd. */
  private final double[][] loadings;

  private final double[] betas;

  private record Peak(double[] at, double logHeight) {}

  private CommonCauses(Modes modes, IndependentModes system, double[] own) {

    this.system = system;
    Loadings common = Loadings.of(OwnVariances.common(modes.correlation(), own));
    rank = Math.max(1, common.columnsAbove(NEGLIGIBLE_VARIANCE));
    loadings = new double[own.length][rank];
    betas = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      double sd = Math.sqrt(1 - Vectors.dot(common.row(i), common.row(i), 0, rank));
      Vectors.add(loadings[i], 1 / sd, common.row(i), 0, rank);
      betas[i] = modes.beta(i) / sd;
    }
  }

  /**
   * Empty if the modes or the peaks are too many, or the modes have next to no variance of their
   * own.
   */
  public static Optional<Sum> sum(Modes modes, IndependentModes system) {
    if (modes.size() > MOST_MODES) {
      return Optional.empty();
    }
    return OwnVariances.of(modes.correlation())
        .flatMap(own -> new CommonCauses(modes, system, own).sum());
  }

  private Optional<Sum> sum() {
    List<Peak> peaks = peaks();
    if (peaks.isEmpty() || peaks.size() > MOST_PEAKS) {
      return Optional.empty();
    }
    return Optional.of(
        new Sum(peaks.size(), 0, i -> Term.sampled(new Around(peaks.get(i), peaks))));
  }

  private List<Peak> peaks() {
    Peak[] starts = new Peak[betas.length + 1];
    Peak[] climbed = new Peak[starts.length];
    Rounds.forEach(
        starts.length,
        1e3 * system.cost(),
        i -> {
          starts[i] = bestOnRay(i < loadings.length ? loadings[i] : new double[rank]);
          climbed[i] = climb(starts[i]);
        });
    List<Peak> peaks = new ArrayList<>();
    addDistinct(climbed, peaks, MOST_PEAKS + 1);
    // The starts lie along the ridges between the peaks, which their normals would not cover.
    addDistinct(starts, peaks, MOST_PEAKS / 3);
    return peaks;
  }

  private static void addDistinct(Peak[] candidates, List<Peak> peaks, int most) {
    Arrays.sort(candidates, Comparator.comparingDouble(peak -> -peak.logHeight));
    double lowest = (peaks.isEmpty() ? candidates[0] : peaks.get(0)).logHeight - LOW_PEAK;
    for (Peak peak : candidates) {
      if (peaks.size() < most
          && peak.logHeight > lowest
          && peaks.stream().allMatch(other -> squaredDistance(peak.at, other.at) > 1.5)) {
        peaks.add(peak);
      }
    }
  }

  /** The highest point on a ray, short of the origin so that distant peaks are found too. */
  private Peak bestOnRay(double[] direction) {
    double length = Math.max(1e-9, Math.sqrt(Vectors.dot(direction, direction, 0, rank)));
    Peak best = moved(new double[rank], 1 / length, direction);
    for (int radius = 2;
        radius < Interval.REACH && -radius * radius / 2.0 > best.logHeight;
        radius++) {
      Peak next = moved(new double[rank], radius / length, direction);
      best = next.logHeight > best.logHeight ? next : best;
    }
    return best;
  }

  /** Steepest ascent, with a step that grows on success and shrinks on failure. */
  private Peak climb(Peak start) {
    Peak peak = start;
    double step = 0.25;
    for (int i = 0; i < 300 && peak.logHeight > Double.NEGATIVE_INFINITY; i++) {
      double[] gradient = gradient(peak.at);
      if (!(Vectors.dot(gradient, gradient, 0, rank) > 1e-4)) {
        break;
      }
      Peak next = moved(peak.at, step, gradient);
      step *= next.logHeight > peak.logHeight ? 1.3 : 0.4;
      peak = next.logHeight > peak.logHeight ? next : peak;
    }
    return peak;
  }

  private Peak moved(double[] from, double step, double[] direction) {
    double[] y = from.clone();
    Vectors.add(y, step, direction, 0, rank);
    Given given = given(y);
    double log = Math.log(system.probability(given.fails, given.isSafe));
    return new Peak(y, log - Vectors.dot(y, y, 0, rank) / 2);
  }

  private double[] gradient(double[] y) {
    Given given = given(y);
    double probability = system.probability(given.fails, given.isSafe);
    double[] importances = system.importances(given.fails, given.isSafe);
    double[] gradient = new double[rank];
    Vectors.add(gradient, -1, y, 0, rank);
    for (int i = 0; i < betas.length; i++) {
      double density = StandardNormal.density(betas[i] - Vectors.dot(loadings[i], y, 0, rank));
      Vectors.add(gradient, importances[i] / probability * density, loadings[i], 0, rank);
    }
    return gradient;
  }

  private Given given(double[] y) {
    Given given = new Given(betas.length);
    for (int i = 0; i < betas.length; i++) {
      given.set(i, betas[i] - Vectors.dot(loadings[i], y, 0, rank));
    }
    return given;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }

  /** The probabilities of the modes, given the common part. */
  private record Given(double[] fails, double[] isSafe) {
    Given(int size) {
      this(new double[size], new double[size]);
    }

    void set(int mode, double beta) {
      double tail = FastNormal.cdf(-Math.abs(beta));
      fails[mode] = beta > 0 ? tail : 1 - tail;
      isSafe[mode] = beta > 0 ? 1 - tail : tail;
    }
  }

  /** One peak's share of the integrand: its own density over the mixture of all the peaks'. */
  private final class Around implements Integrand {
    /** A little above 1, so that the weights die away and Sobol points converge fast. */
    private final double sd = 1 + 0.6 / (rank + 1);

    private final double[] centre;
    private final Linear[] margins = new Linear[betas.length];

    /** The linear part of the logarithm of each peak's weighted density over the standard one. */
    private final List<Linear> logRatios = new ArrayList<>();

    private final double cost;

    Around(Peak peak, List<Peak> peaks) {
      centre = peak.at;
      for (int i = 0; i < margins.length; i++) {
        margins[i] = new Linear(-betas[i], loadings[i]);
      }
      for (Peak other : peaks) {
        double[] slope = Arrays.stream(other.at).map(y -> y / (sd * sd)).toArray();
        double shift = Vectors.dot(slope, other.at, 0, rank) / 2 + rank * Math.log(sd);
        logRatios.add(new Linear(other.logHeight - peak.logHeight - shift, slope));
      }
      cost = system.cost() + rank * 5 + (margins.length + peaks.size()) * (6 + 0.1 * rank);
    }

    @Override
    public double cost() {
      return cost;
    }

    /** The weights are skewed, so the scatter of a few says little. */
    @Override
    public double allowance(double mean, double samples) {
      return 1e3 * mean / (samples * samples);
    }

    @Override
    public double[] sums(int stream, int fromBlock, int toBlock) {
      double[] sums = new double[Replicates.COUNT];
      double[][] y = new double[rank][Replicates.BLOCK];
      double[][] excesses = new double[margins.length][Replicates.BLOCK];
      double[][] logs = new double[logRatios.size()][Replicates.BLOCK];
      Given given = new Given(margins.length);
      for (int block = fromBlock; block < toBlock; block++) {
        Replicates.fillNormal(stream, block, y);
        double[] squares = place(y);
        for (int i = 0; i < margins.length; i++) {
          margins[i].evaluate(y, excesses[i]);
        }
        for (int p = 0; p < logs.length; p++) {
          logRatios.get(p).evaluate(y, logs[p]);
        }
        for (int sample = 0; sample < Replicates.BLOCK; sample++) {
          sums[sample / Replicates.RUN] += weight(sample, excesses, logs, squares[sample], given);
        }
      }
      return sums;
    }

    /** Moves standard normals to the peak, and returns the quadratic part of the logarithms. */
    private double[] place(double[][] y) {
      double[] squares = new double[Replicates.BLOCK];
      double factor = (1 - 1 / (sd * sd)) / 2;
      for (int k = 0; k < rank; k++) {
        double[] values = y[k];
        for (int i = 0; i < values.length; i++) {
          values[i] = centre[k] + sd * values[i];
          squares[i] += factor * values[i] * values[i];
        }
      }
      return squares;
    }

    private double weight(
        int sample, double[][] excesses, double[][] logs, double square, Given given) {
      for (int i = 0; i < excesses.length; i++) {
        given.set(i, -excesses[i][sample]);
      }
      double mixture = 0;
      for (double[] log : logs) {
        mixture += Math.exp(log[sample] + square);
      }
      return system.probability(given.fails, given.isSafe) / mixture;
    }
  }
}
