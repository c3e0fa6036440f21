package org.betasheet.method.simulation;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One stream of random numbers, named by a seed and an index. */
final class Draws {
  private final UniformRandomProvider bits;
  private final ZigguratSampler.NormalizedGaussian normal;

  Draws(long seed, long index) {
    long state = mix(seed, index);
    bits = new XoRoShiRo128PlusPlus(mix(state, 0), mix(state, 1));
    normal = ZigguratSampler.NormalizedGaussian.of(bits);
  }

  /** A seed unrelated to its neighbours in either argument. */
  static long mix(long seed, long index) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
  }

  double uniform() {
    return bits.nextDouble();
  }

  /** Fills the first {@code count} points of a block with standard normals. */
  void fill(double[][] block, int count) {
    for (double[] coordinate : block) {
      fill(coordinate, count);
    }
  }

  void fill(double[] values, int count) {
    for (int p = 0; p < count; p++) {
      values[p] = normal.sample();
    }
  }
}
