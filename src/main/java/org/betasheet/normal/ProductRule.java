package org.betasheet.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.betasheet.base.Estimate;

/**
 * Boxes of four or five variables on a grid of Gauss-Hermite nodes. The sampler's weights are
 * nearly constant and, for a well-conditioned matrix, analytic, so a few nodes a step do what takes
 * a hundred thousand samples. The rules grow until three agree.
 */
final class ProductRule {
  private static final int MOST_VARIABLES = 5;
  private static final int MOST_POINTS = 40_000;
  private static final double SMALLEST_VARIANCE = 0.02;
  private static final GaussRule[] RULES =
      IntStream.of(5, 7, 9, 11, 14, 18, 24).mapToObj(GaussRule::hermite).toArray(GaussRule[]::new);

  private ProductRule() {}

  /** Empty if the method does not suit the reduced box. */
  static Optional<Estimate> inside(Box box, double tolerance) {
    if (box.size() > MOST_VARIABLES) {
      return Optional.empty();
    }
    Loadings loadings = Loadings.of(box.correlation());
    Sites sites = new Sites(box);
    if (loadings.columnsAbove(SMALLEST_VARIANCE) < box.size() || sites.isOutOfReach()) {
      return Optional.empty();
    }
    BoxSampler sampler = Region.of(box).sampler(loadings, sites, Recipe.usual(loadings));
    double coarser = Double.NaN;
    double earlierChange = Double.NaN;
    for (GaussRule rule : RULES) {
      int points = (int) Math.pow(rule.size(), box.size() - 1);
      if (points > MOST_POINTS) {
        break;
      }
      double probability = integrate(sampler, rule, points);
      double change = Math.abs(probability - coarser);
      double error = Math.max(2 * change, earlierChange / 2) + 2e-7 * probability;
      if (error <= tolerance * probability && probability > 0) {
        return Optional.of(new Estimate(Math.min(1, probability), error, points, List.of()));
      }
      coarser = probability;
      earlierChange = change;
    }
    return Optional.empty();
  }

  /** The digits of a point's number, in the base of the rule's size, are its nodes. */
  private static double integrate(BoxSampler sampler, GaussRule rule, int points) {
    double sum = 0;
    double[] shares = new double[Replicates.BLOCK];
    BoxSampler.Samples samples = sampler.newSamples();
    for (int start = 0; start < points; start += shares.length) {
      int first = start;
      Arrays.fill(shares, 1);
      samples.draw(
          (coordinates, dimension) -> {
            int stride = (int) Math.pow(rule.size(), dimension);
            for (int i = 0; i < shares.length; i++) {
              int node = (first + i) / stride % rule.size();
              coordinates[i] = rule.node(node);
              shares[i] *= stride < points ? rule.weight(node) : 1;
            }
          });
      for (int i = 0; i < Math.min(shares.length, points - start); i++) {
        sum += shares[i] * samples.weight(i);
      }
    }
    return sum;
  }
}
