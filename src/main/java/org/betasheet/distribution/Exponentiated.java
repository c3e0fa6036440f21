package org.betasheet.distribution;

/** x = shift + scale exp(power w): the Weibull, Frechet and Gamma distributions. */
final class Exponentiated extends Linked {
  private final double shift;
  private final double scale;
  private final double power;

  private Exponentiated(
      Variate variate, double shift, double scale, double power, Moments moments) {
    super(variate, moments);
    this.shift = shift;
    this.scale = scale;
    this.power = power;
  }

  /**
   * shift + scale E^t for a standard exponential E: a Weibull of shape 1/t, or a Frechet of -1/t.
   */
  static Exponentiated powerOfExponential(double t, double scale, double shift) {
    double excess = scale * Math.exp(ExponentialPowers.logMean(t));
    return new Exponentiated(
        gumbel(t),
        shift,
        scale,
        Math.abs(t),
        new Moments(shift + excess, excess * ExponentialPowers.cov(t)));
  }

  /** The same, scaled to moments that agree with the power. */
  static Exponentiated powerOfExponential(double t, Moments moments, double shift) {
    double scale = (moments.mean() - shift) * Math.exp(-ExponentialPowers.logMean(t));
    return new Exponentiated(gumbel(t), shift, scale, Math.abs(t), moments);
  }

  /** A gamma distribution with moments that agree with its shape. */
  static Exponentiated gamma(double shape, Moments moments, double shift) {
    return new Exponentiated(new LogGammaVariate(shape), shift, moments.mean() - shift, 1, moments);
  }

  private static Variate gumbel(double t) {
    return t > 0 ? GumbelVariate.MINIMA : GumbelVariate.MAXIMA;
  }

  @Override
  double link(double w) {
    return shift + scale * Math.exp(power * w);
  }

  @Override
  double unlink(double x) {
    return x <= shift ? Double.NEGATIVE_INFINITY : Math.log((x - shift) / scale) / power;
  }

  @Override
  double logLinkSlope(double w) {
    return Math.log(scale * power) + power * w;
  }

  @Override
  double linkBend(double w) {
    return power;
  }
}
