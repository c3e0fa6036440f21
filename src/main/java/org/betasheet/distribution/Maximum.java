package org.betasheet.distribution;

import org.betasheet.normal.StandardNormal;

/** The largest of n independent repeats. On the Gumbel scale, that is a shift by ln n. */
final class Maximum extends Remapped {
  private static final GumbelVariate GUMBEL = GumbelVariate.MAXIMA;

  private final double repeats;
  private final GumbelShift shift;

  private Maximum(Marginal parent, double repeats) {
    super(parent);
    this.repeats = repeats;
    this.shift = new GumbelShift(Math.log(repeats));
  }

  static Marginal of(Marginal parent, double repeats) {
    if (repeats == 1) {
      return parent;
    }
    return parent instanceof Gumbel gumbel && gumbel.isOfMaxima()
        ? gumbel.repeated(repeats)
        : new Maximum(parent, repeats);
  }

  @Override
  Curve toParent() {
    return shift;
  }

  @Override
  public double fromNormal(double z) {
    return parent.fromNormal(shift.fromNormal(z));
  }

  @Override
  public double toNormal(double x) {
    return new GumbelShift(-shift.by()).fromNormal(parent.toNormal(x));
  }

  @Override
  public double density(double x) {
    double below = Math.exp((repeats - 1) * StandardNormal.logCdf(parent.toNormal(x)));
    return below == 0 ? 0 : repeats * below * parent.density(x);
  }

  private record GumbelShift(double by) implements Curve {
    @Override
    public double fromNormal(double z) {
      return GUMBEL.toNormal(GUMBEL.fromNormal(z) + by);
    }

    @Override
    public double slope(double z, double moved) {
      double w = GUMBEL.fromNormal(z);
      return GUMBEL.slope(z, w) / GUMBEL.slope(moved, w + by);
    }

    @Override
    public double curvature(double z, double moved, double slope) {
      return slope * (slope * (moved + LogTails.logCdfSlope(moved)) - z - LogTails.logCdfSlope(z));
    }
  }
}
