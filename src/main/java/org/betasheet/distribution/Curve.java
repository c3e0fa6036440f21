package org.betasheet.distribution;

/** A smooth increasing function of a standard normal z, with its first two derivatives. */
interface Curve {
  double fromNormal(double z);

  double slope(double z, double value);

  double curvature(double z, double value, double slope);
}
