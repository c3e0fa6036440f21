package org.betasheet.distribution;

import java.util.List;
import java.util.Optional;

/** The families of distributions that a variable may have. */
public enum Family {
  CONSTANT("Constant", "the value"),
  NORMAL("Normal", "the mean", "the SD"),
  LOGNORMAL("Lognormal", "the mean of the logarithm", "the SD of the logarithm"),
  GUMBEL("Gumbel", "the location", "the scale"),
  GUMBEL_MIN("GumbelMin", "the location", "the scale"),
  FRECHET("Frechet", "the shape", "the scale"),
  WEIBULL("Weibull", "the shape", "the scale"),
  EXPONENTIAL("Exponential", "the rate"),
  GAMMA("Gamma", "the shape", "the scale"),
  RAYLEIGH("Rayleigh", "the scale"),
  UNIFORM("Uniform", "the lower bound", "the upper bound"),
  TRIANGULAR("Triangular", "the mode"),
  BETA("Beta", "the first shape", "the second shape"),
  PERT("PERT", "the mode"),
  GEV("GEV", "the location", "the scale", "the shape"),
  STUDENT_T("StudentT", "the degrees of freedom", "the location", "the scale");

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> nativeParameters;

  Family(String label, String... nativeParameters) {
    this.label = label;
    this.nativeParameters = List.of(nativeParameters);
  }

  /** The name that tables and reports use. */
  public String label() {
    return label;
  }

  /** What P1, P2 and P3 mean, as far as the family has them. */
  List<String> nativeParameters() {
    return nativeParameters;
  }

  /**
   * Where a native parameter goes that is known by name, such as "shape"; empty if there is none.
   */
  public Optional<Quantity> parameterCalled(String name) {
    int position = nativeParameters.indexOf("the " + name);
    if (position >= 0) {
      return Optional.of(Quantity.NATIVE.get(position));
    }
    return isShiftable() && name.equals("location")
        ? Optional.of(Quantity.SHIFT)
        : Optional.empty();
  }

  /** Whether Lower and Upper are the support rather than a truncation. */
  public boolean isBounded() {
    return this == UNIFORM || this == BETA || hasMode();
  }

  boolean hasMode() {
    return this == TRIANGULAR || this == PERT;
  }

  /** Whether the support starts at 0, or at the Shift. */
  boolean isShiftable() {
    return this == LOGNORMAL
        || this == FRECHET
        || this == WEIBULL
        || this == GAMMA
        || isFixedByMean();
  }

  /** Whether the SD follows from the mean. */
  boolean isFixedByMean() {
    return this == EXPONENTIAL || this == RAYLEIGH;
  }
}
