package org.betasheet;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Failure modes made from a seed: singular as often as not, some duplicated, some opposed. */
public record RandomModes(double[] betas, double[][] correlation) {
  public static RandomModes of(long seed, int size, double leastBeta) {
    SplittableRandom random = new SplittableRandom(seed);
    int factors = random.nextInt(1, size + 2);
    double lean = 3 * random.nextDouble();
    double common = random.nextBoolean() ? 1 : random.nextDouble(0.3, 1);
    double[][] loadings = new double[size][factors];
    for (int i = 0; i < size; i++) {
      double[] row = loadings[i];
      Arrays.setAll(row, k -> random.nextGaussian() + (k == 0 ? lean : 0));
      double scale = Math.sqrt(common / Arrays.stream(row).map(x -> x * x).sum());
      Arrays.setAll(row, k -> row[k] * scale);
      if (i > 0 && random.nextInt(8) == 0) {
        double sign = random.nextBoolean() ? 1 : -1;
        loadings[i] = Arrays.stream(loadings[i - 1]).map(x -> sign * x).toArray();
      }
    }
    return new RandomModes(
        random.doubles(size, leastBeta, leastBeta + 1).toArray(),
        ReferenceIntegral.correlationOf(loadings));
  }

  /** Only these modes, in this order. */
  public RandomModes select(int... modes) {
    return new RandomModes(
        Arrays.stream(modes).mapToDouble(i -> betas[i]).toArray(),
        Arrays.stream(modes)
            .mapToObj(i -> Arrays.stream(modes).mapToDouble(j -> correlation[i][j]).toArray())
            .toArray(double[][]::new));
  }
}
