package org.betasheet.normal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.betasheet.base.Estimate;
import org.betasheet.base.Vectors;

/**
 * Adds terms to a relative tolerance. They share one budget of error: round after round, samples
 * are doubled where that lowers the variance of the sum most for the work. Work is counted, never
 * timed, and results are added in a fixed order, so the number of cores changes no digit.
 */
public final class Sum {
  /** Errors are stated as this many standard errors: 99.9% for a term with normal scatter. */
  private static final double COVERAGE = 4;

  /** About three seconds of two cores, in the units of {@link Integrand#cost}. */
  private static final double WORK_LIMIT = 6e9;

  /** Less work than this is done before another thread has woken up. */
  static final double WORTH_SHARING = 4e5;

  private static final int TRIAL_BLOCKS = 32;
  private static final int MOST_BLOCKS = 1 << 24;

  /** A share of the variance of a term that doubling its samples typically removes. */
  private static final double GAIN = 0.65;

  private final Term[] terms;
  private final double setUp;
  private boolean isComplement;
  private double work;
  private double workLimit = WORK_LIMIT;
  private long samples;

  private record Task(int term, int fromBlock, int toBlock) {}

  /** Makes the terms, on all cores if {@code work} says that it pays. */
  Sum(int count, double work, IntFunction<Term> term) {
    terms = new Term[count];
    setUp = work;
    this.work = work;
    forEach(count, work, i -> terms[i] = term.apply(i));
  }

  static Sum of(Term term) {
    return new Sum(1, 0, i -> term);
  }

  /** One minus the term, with tolerances taken relative to that. */
  static Sum complementOf(Term term) {
    Sum sum = of(term);
    sum.isComplement = true;
    return sum;
  }

  /**
   * The sum; empty if a trial shows that the relative error would stay above {@code worthwhile}.
   */
  public Optional<Estimate> ifWorthwhile(double tolerance, double worthwhile) {
    return forecast(tolerance, WORK_LIMIT) <= Math.max(tolerance, worthwhile)
        ? Optional.of(estimate(tolerance))
        : Optional.empty();
  }

  /**
   * The sum, if so much more work brings it to the tolerance. It gives up as soon as it can tell.
   */
  Optional<Estimate> ifWithin(double tolerance, double moreWork) {
    double limit = work + moreWork;
    return forecast(tolerance, limit) <= tolerance
        ? Optional.of(trial(tolerance, limit)).filter(new Tolerance(tolerance)::isMetBy)
        : Optional.empty();
  }

  /** What the samples so far give, which are at least a block of each term. */
  double firstLook() {
    return trial(1, 0).value();
  }

  /** The relative error to expect at this limit, from a sixteenth of the samples. */
  private double forecast(double tolerance, double limit) {
    // Sixteen times the work gives about a sixth of the error.
    return trial(tolerance, setUp + (limit - setUp) / 16).relativeError() / 6;
  }

  /** A later estimate goes on from where a trial has stopped. */
  private Estimate trial(double tolerance, double limit) {
    workLimit = limit;
    Estimate trial = estimate(tolerance);
    workLimit = WORK_LIMIT;
    return trial;
  }

  /** The sum, to the tolerance if the work limit allows. */
  public Estimate estimate(double tolerance) {

    List<Integer> chosen = new ArrayList<>();
    for (int i = 0; i < terms.length; i++) {
      if (terms[i].isSampled() && terms[i].blocks() == 0) {
        chosen.add(i);
      }
    }
    while (true) {
      doubleSamples(terms, chosen, i -> i);
      double value = 0;
      double bound = 0;
      double largest = Double.MIN_NORMAL;
      for (Term term : terms) {
        value += term.value();
        bound += term.errorBound();
        largest = Math.max(largest, term.standardError());
      }
      // Errors are squared relative to the largest, since the square of 1e-300 is 0.
      double variance = 0;
      for (Term term : terms) {
        variance += square(term.standardError() / largest);
      }
      value = isComplement ? Math.max(0, 1 - value) : Math.min(1, value);
      double allowed = Math.max(0, tolerance * value - bound);
      double goal = square(allowed / COVERAGE / largest);
      chosen = variance <= goal ? List.of() : choose(variance, goal, largest);
      if (chosen.isEmpty()) {
        double error = bound + COVERAGE * Math.sqrt(variance) * largest;
        return new Estimate(value, value == 0 && error < 1e-305 ? 0 : error, samples, List.of());
      }
    }
  }

  /** The terms to double next; none if no more work is allowed. */
  private List<Integer> choose(double variance, double goal, double unit) {
    List<Integer> candidates = new ArrayList<>();
    double[] benefit = new double[terms.length];
    for (int i = 0; i < terms.length; i++) {
      Term term = terms[i];
      if (term.isSampled() && term.blocks() < MOST_BLOCKS) {
        // A trial pays if the term is heading for many times the samples that it costs.
        boolean isHard =
            term.blocks() >= TRIAL_BLOCKS && variance / goal * term.blocks() > 64 * TRIAL_BLOCKS;
        if (isHard && term.hasAlternatives() && work < workLimit / 2) {
          terms[i] = easiest(i);
          term = terms[i];
        }
        benefit[i] = square(term.standardError() / unit) / (term.blocks() * term.costPerBlock());
        candidates.add(i);
      }
    }
    candidates.sort((a, b) -> Double.compare(benefit[b], benefit[a]));
    List<Integer> chosen = new ArrayList<>();
    double expected = variance;
    double planned = work;
    for (int i : candidates) {
      double cost = terms[i].blocks() * terms[i].costPerBlock();
      if (expected <= goal || !(benefit[i] > benefit[candidates.get(0)] / 8)) {
        break;
      }
      if (planned + cost <= workLimit) {
        chosen.add(i);
        planned += cost;
        expected -= GAIN * square(terms[i].standardError() / unit);
      }
    }
    return chosen;
  }

  /** Gives each of a term's rivals a trial. A rival must be clearly better to take its place. */
  private Term easiest(int index) {
    Term term = terms[index];
    Term[] rivals = term.takeRivals().toArray(Term[]::new);
    List<Integer> all = IntStream.range(0, rivals.length).boxed().toList();
    while (rivals[0].blocks() < TRIAL_BLOCKS) {
      doubleSamples(rivals, all, i -> index);
    }
    Term easiest = term;
    double least = term.difficulty() - 0.35;
    for (Term rival : rivals) {
      // A rival that misses part of the region scatters little, but falls short of the others.
      double doubt = 5 * Math.hypot(rival.standardError(), easiest.standardError());
      boolean fallsShort = rival.value() < easiest.value() - doubt;
      if (!fallsShort && (rival.difficulty() < least || rival.value() > easiest.value() + doubt)) {
        easiest = rival;
        least = rival.difficulty();
      }
    }
    return easiest;
  }

  private void doubleSamples(Term[] among, List<Integer> chosen, IntUnaryOperator stream) {
    List<Task> tasks = new ArrayList<>();
    double cost = 0;
    for (int i : chosen) {
      int from = among[i].blocks();
      int to = Math.max(1, 2 * from);
      int perTask = (int) Math.max((to - from) / 16.0, Math.ceil(5e4 / among[i].costPerBlock()));
      for (int block = from; block < to; block += perTask) {
        tasks.add(new Task(i, block, Math.min(to, block + perTask)));
      }
      cost += (to - from) * among[i].costPerBlock();
      samples += (long) (to - from) * Replicates.BLOCK;
    }
    work += cost;
    double[][] sums = new double[tasks.size()][];
    forEach(
        sums.length,
        cost,
        t -> {
          Task task = tasks.get(t);
          sums[t] =
              among[task.term]
                  .integrand()
                  .sums(stream.applyAsInt(task.term), task.fromBlock, task.toBlock);
        });
    for (int t = 0; t < sums.length; t++) {
      int term = tasks.get(t).term;
      if (t + 1 < sums.length && tasks.get(t + 1).term == term) {
        Vectors.add(sums[t + 1], 1, sums[t], 0, Replicates.COUNT);
      } else {
        among[term].add(sums[t], tasks.get(t).toBlock - among[term].blocks());
      }
    }
  }

  /** Runs actions that do not depend on each other, on all cores if the work is worth it. */
  static void forEach(int count, double work, IntConsumer action) {
    if (work > WORTH_SHARING && count > 1) {
      IntStream.range(0, count).parallel().forEach(action);
    } else {
      for (int i = 0; i < count; i++) {
        action.accept(i);
      }
    }
  }

  private static double square(double x) {
    return x * x;
  }
}
