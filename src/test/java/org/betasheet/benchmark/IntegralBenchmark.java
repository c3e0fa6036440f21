package org.betasheet.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.betasheet.RandomIntegral;
import org.betasheet.RandomIntegral.Kind;
import org.betasheet.ReferenceIntegral;
import org.betasheet.base.NoAnswerException;

/** Times multinormal integrals by their size, and counts those that the work limit stops. */
public final class IntegralBenchmark {
  private static final int[][] SIZES = {{1, 5}, {6, 20}, {21, 100}};
  private static final int[] CASES_OF_A_KIND = {3000, 200, 40};

  /** A time is the best of so many runs, or of as many as start within the patience. */
  private static final int RUNS = 4;

  private static final double PATIENCE_MS = 400;

  private IntegralBenchmark() {}

  public static void main(String[] arguments) {
    System.out.println(
        "Integrals | Variables | Count | Median, 99%, slowest in ms | Warned | Refused");
    List<ReferenceIntegral> references = ReferenceIntegral.all().toList();
    references.forEach(ReferenceIntegral::answer);
    for (int[] sizes : SIZES) {
      report(
          "reference",
          sizes,
          references.stream()
              .filter(r -> r.covariance().length >= sizes[0] && r.covariance().length <= sizes[1])
              .map(r -> () -> r.answer().warnings().get()));
    }
    for (int s = 0; s < SIZES.length; s++) {
      int least = Math.max(3, SIZES[s][0]);
      int most = SIZES[s][1];
      for (Kind kind : Kind.values()) {
        report(
            kind.name().toLowerCase(Locale.ROOT),
            new int[] {least, most},
            IntStream.range(0, CASES_OF_A_KIND[s])
                .mapToObj(
                    seed -> RandomIntegral.of(seed, kind, most - 7 * seed % (most - least + 1)))
                .map(integral -> () -> integral.estimate().warnings()));
      }
    }
  }

  private static void report(String name, int[] sizes, Stream<Supplier<List<String>>> integrals) {
    List<Double> times = new ArrayList<>();
    int warned = 0;
    int refused = 0;
    for (Supplier<List<String>> integral : integrals.toList()) {
      double best = Double.POSITIVE_INFINITY;
      double spent = 0;
      for (int run = 0; run < RUNS && spent < PATIENCE_MS; run++) {
        long start = System.nanoTime();
        try {
          boolean warns = integral.get().stream().anyMatch(text -> text.contains("work limit"));
          warned += run == 0 && warns ? 1 : 0;
        } catch (NoAnswerException refusal) {
          refused += run == 0 ? 1 : 0;
        }
        double time = (System.nanoTime() - start) / 1e6;
        best = Math.min(best, time);
        spent += time;
      }
      times.add(best);
    }
    times.sort(null);
    int count = times.size();
    System.out.printf(
        Locale.ROOT,
        "%s | %d to %d | %d | %.2f, %.2f, %.2f | %d | %d%n",
        name,
        sizes[0],
        sizes[1],
        count,
        times.get(count / 2),
        times.get(count * 99 / 100),
        times.get(count - 1),
        warned,
        refused);
  }
}
