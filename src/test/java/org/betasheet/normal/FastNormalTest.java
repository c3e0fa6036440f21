package org.betasheet.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The tables are compared with the error functions of Commons Numbers, between their nodes. */
class FastNormalTest {
  @Test
  void cdfKeepsItsRelativeAccuracy() {
    for (double z = -37; z < 10; z += 0.00317) {
      assertThat(FastNormal.cdf(z) / StandardNormal.cdf(z))
          .isCloseTo(1, within(z > -4 ? 1e-10 : 1e-7));
    }
    assertThat(FastNormal.cdf(Math.nextDown(8.5))).isEqualTo(1);
    assertThat(FastNormal.cdf(Double.NEGATIVE_INFINITY)).isZero();
  }

  @Test
  void quantileIsAccurateInBothTails() {
    for (double p = 0.5; p > 1e-25; p *= 0.9971) {
      assertThat(FastNormal.quantile(p)).isCloseTo(StandardNormal.quantile(p), within(1e-9));
      assertThat(FastNormal.quantile(1 - p))
          .isCloseTo(StandardNormal.quantile(1 - p), within(1e-9));
    }
  }
}
