package org.betasheet.distribution;

import org.betasheet.base.BadInputException;

/** What one row of a variables table states about its variable. */
public final class DistributionSpec {
  /** What a design or a sensitivity may vary. */
  public enum Parameter {
    MEAN,
    SD,
    COV,
    NOMINAL
  }

  private final boolean lognormal;
  private final Marginal marginal;

  private DistributionSpec(boolean lognormal, double mean, double sd) {
    if (!(sd >= 0) || (lognormal && !(mean > 0))) {
      throw new BadInputException("The Mean or SD is out of range. Enter a positive number.");
    }
    this.lognormal = lognormal;
    this.marginal =
        lognormal && sd > 0 ? Lognormal.withMoments(mean, sd, 0) : Marginal.normal(mean, sd);
  }

  public static DistributionSpec normal(double mean, double sd) {
    return new DistributionSpec(false, mean, sd);
  }

  public static DistributionSpec lognormal(double mean, double sd) {
    return new DistributionSpec(true, mean, sd);
  }

  public Marginal marginal() {
    return marginal;
  }

  public double nominal() {
    return marginal.mean();
  }

  public double get(Parameter parameter) {
    return switch (parameter) {
      case MEAN, NOMINAL -> marginal.mean();
      case SD -> marginal.sd();
      case COV -> marginal.sd() / Math.abs(marginal.mean());
    };
  }

  public DistributionSpec with(Parameter parameter, double value) {
    return switch (parameter) {
      case MEAN, NOMINAL -> new DistributionSpec(lognormal, value, marginal.sd());
      case SD -> new DistributionSpec(lognormal, marginal.mean(), value);
      case COV ->
          new DistributionSpec(lognormal, marginal.mean(), value * Math.abs(marginal.mean()));
    };
  }

  public String describe() {
    return marginal.isConstant() ? "Constant" : lognormal ? "Lognormal" : "Normal";
  }
}
