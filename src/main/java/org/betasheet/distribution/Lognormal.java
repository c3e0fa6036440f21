package org.betasheet.distribution;

import org.betasheet.normal.StandardNormal;

/** A variable whose logarithm, after the shift is taken off, is normal. */
record Lognormal(double logMean, double logSd, double shift) implements Marginal {
  static Lognormal withMoments(double mean, double sd, double shift) {
    double cov = sd / (mean - shift);
    double logVariance = Math.log1p(cov * cov);
    return new Lognormal(Math.log(mean - shift) - 0.5 * logVariance, Math.sqrt(logVariance), shift);
  }

  @Override
  public double mean() {
    return shift + Math.exp(logMean + 0.5 * logSd * logSd);
  }

  @Override
  public double sd() {
    return Math.exp(logMean + 0.5 * logSd * logSd) * Math.sqrt(Math.expm1(logSd * logSd));
  }

  @Override
  public boolean isConstant() {
    return false;
  }

  @Override
  public double fromNormal(double z) {
    return shift + Math.exp(logMean + logSd * z);
  }

  @Override
  public double toNormal(double x) {
    return x <= shift ? Double.NEGATIVE_INFINITY : (Math.log(x - shift) - logMean) / logSd;
  }

  @Override
  public double density(double x) {
    return x <= shift
        ? 0
        : Math.exp(StandardNormal.logDensity(toNormal(x)) - Math.log(x - shift)) / logSd;
  }

  @Override
  public double slope(double z, double x) {
    return logSd * (shift == 0 ? x : Math.exp(logMean + logSd * z));
  }

  @Override
  public double curvature(double z, double x, double slope) {
    return logSd * slope;
  }
}
