package org.betasheet.method.simulation;

import org.betasheet.base.NoAnswerException;

/** Finds the probability of one region by a technique, or by the best of them. */
final class Estimator {
  /** The relative accuracies promised for {@code integrate} and for {@code auto}. */
  static final double INTEGRATE_ACCURACY = 1e-6;

  static final double AUTO_ACCURACY = 1e-4;

  /** Integration aims this much below what is promised. */
  private static final double ACCURACY_MARGIN = 0.3;

  private static final double SURVEY_SHARE = 0.35;
  private static final double CHECK_SHARE = 0.05;

  /** Importance sampling's variance is easily underrated, so it must promise this much more. */
  private static final double DISTRUST = 2;

  private Estimator() {}

  /** The probability; its value is 0 if nothing was found. Crude Monte Carlo has no part here. */
  static Finding of(Region region, Technique technique, Effort effort, double accuracy) {
    if (region.dimension() == 0) {
      double margin = region.completed().value();
      return new Finding(margin <= 0 ? 1 : 0, 0, margin == Logic.UNDEFINED ? 1 : 0, 1, technique);
    }
    if (technique == Technique.INTEGRATE) {
      return Integration.of(region, ACCURACY_MARGIN * accuracy, effort.preparation(1).work());
    }
    if (technique != Technique.AUTO || region.dimension() > Integration.MOST_DIMENSIONS) {
      return sampled(region, technique, effort);
    }
    Finding integrated =
        Integration.of(region, ACCURACY_MARGIN * accuracy, effort.preparation(0.6).work());
    if (integrated.error() <= accuracy * integrated.value()) {
      return integrated;
    }
    // Integration fell short, and its cautious bound is to be compared with sampling at its finest.
    Finding sampled =
        sampled(region, technique, effort.part(0.4).withCov(Math.min(effort.cov(), accuracy)));
    boolean agree = !sampled.exceeds(integrated) && !integrated.exceeds(sampled);
    boolean usable = integrated.error() <= Verdict.WORST_INTEGRAL * integrated.value();
    return agree && usable && integrated.cov() < sampled.cov()
        ? integrated.after(sampled.evaluations())
        : sampled.after(integrated.evaluations());
  }

  private static Finding sampled(Region region, Technique technique, Effort effort) {
    Survey survey =
        Survey.of(
            region, technique != Technique.SUBSET, effort.preparation(SURVEY_SHARE).stream(0));
    if (survey.foundNothing()) {
      return Finding.nothing(survey.evaluations(), technique);
    }
    Effort rest = effort.after(survey.evaluations()).stream(1);
    if (technique == Technique.SUBSET && !survey.complete()) {
      throw new NoAnswerException(
          "Subset simulation could not reach every part of the failure region. Use method=auto, or allow more samples.");
    }
    Finding finding =
        switch (technique) {
          case IS -> Importance.estimate(region, survey, rest);
          case SUBSET ->
              checked(
                  Subset.estimate(region, survey, rest.part(1 - CHECK_SHARE)),
                  region,
                  survey,
                  rest);
          case DIRECTIONAL ->
              checked(
                  Directional.estimate(
                      region, Math.min(1, survey.probability()), rest.part(1 - CHECK_SHARE)),
                  region,
                  survey,
                  rest);
          default -> best(region, survey, rest);
        };
    if (survey.contradicts(finding) && finding.value() > 0) {
      throw missedPart(technique);
    }
    return finding.after(survey.evaluations());
  }

  /**
   * Importance sampling where it is sound and cheaper; otherwise subset simulation, checked by it.
   */
  private static Finding best(Region region, Survey survey, Effort effort) {
    if (!survey.complete()) {
      return Importance.estimate(region, survey, effort);
    }
    double cost = survey.variance() * (region.cost() + survey.mixture().cost());
    boolean promising = DISTRUST * cost < Subset.cost(survey);
    Finding weighted = Importance.estimate(region, survey, effort.part(promising ? 0.6 : 0.1));
    if (promising && weighted.cov() <= effort.cov() && !survey.contradicts(weighted)) {
      return weighted;
    }
    Finding subset = Subset.estimate(region, survey, effort.part(promising ? 0.4 : 0.9).stream(2));
    // Either can miss a piece, but neither can invent one.
    boolean trustWeighted =
        weighted.exceeds(subset)
            || (!subset.exceeds(weighted)
                && (promising ? 1 : DISTRUST * DISTRUST) * weighted.cov() < subset.cov());
    return trustWeighted
        ? weighted.after(subset.evaluations())
        : subset.after(weighted.evaluations());
  }

  /** The finding, unless a short run of importance sampling finds clearly more. */
  private static Finding checked(Finding finding, Region region, Survey survey, Effort effort) {
    Finding check = Importance.estimate(region, survey, effort.preparation(CHECK_SHARE).stream(3));
    if (check.exceeds(finding) && finding.value() > 0) {
      throw missedPart(finding.technique());
    }
    return finding.after(check.evaluations());
  }

  private static NoAnswerException missedPart(Technique technique) {
    return new NoAnswerException(
        "The samples missed a part of the failure region that another search had found. "
            + (technique == Technique.AUTO
                ? "Allow more with the option samples."
                : "Use method=auto."));
  }
}
