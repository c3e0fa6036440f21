package org.betasheet.normal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * An event of failure modes: these fail, those are safe, and of each barred set not all fail. The
 * sets must not be changed afterwards.
 */
public record Outcome(BitSet failed, BitSet safe, List<BitSet> barred) {
  /** A first guess of the probability, with the barred sets ignored. It serves only to rank. */
  public double roughProbability(Modes modes) {
    return modes.box(failed, safe, new BitSet()).roughProbability();
  }

  /** The modes that the barred sets hold. */
  public BitSet watched() {
    BitSet watched = new BitSet();
    barred.forEach(watched::or);
    return watched;
  }

  double setUpCost() {
    return Region.setUpCost(failed.cardinality() + safe.cardinality() + watched().cardinality());
  }

  Region region(Modes modes) {
    BitSet watched = watched();
    int[] list = watched.stream().toArray();
    return new Region(
        modes.box(failed, safe, watched),
        Arrays.stream(list).mapToDouble(modes::beta).toArray(),
        barred.stream()
            .map(set -> set.stream().map(mode -> Arrays.binarySearch(list, mode)).toArray())
            .toList());
  }
}
