package org.betasheet.method.simulation;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Runs numbered batches of samples on all cores until an estimate is good enough. Each batch has
 * its own random stream and the tallies are added in order, so the bits do not depend on the number
 * of cores. The threads are the common pool's daemons, which never keep the office from closing.
 */
final class Batches {
  /** Batches whose tallies are held at once. */
  private static final int ROUND = 4096;

  private static final double LEAST_GROWTH = 1.15;
  private static final double MOST_GROWTH = 16;

  private Batches() {}

  /** Draws batches with arrays of its own. */
  interface Worker {
    Tally draw(long batch, Draws draws);
  }

  /**
   * Draws {@code first} batches, then more until {@code cov} meets the aim or {@code most} are
   * drawn.
   */
  static Tally until(
      Effort effort, long first, long most, ToDoubleFunction<Tally> cov, Supplier<Worker> workers) {
    // Workers outlive a round, since fresh memory costs more than a short round's arithmetic.
    Queue<Worker> idle = new ConcurrentLinkedQueue<>();
    Tally total = Tally.EMPTY;
    long done = 0;
    long wanted = Math.min(first, most);
    while (done < wanted) {
      for (Tally tally :
          round(done, (int) Math.min(ROUND, wanted - done), effort.seed(), idle, workers)) {
        total = total.plus(tally);
        done++;
      }
      double shortfall = cov.applyAsDouble(total) / effort.aim();
      if (done == wanted && !(shortfall <= 1)) {
        double growth = shortfall < 4 ? LEAST_GROWTH * shortfall * shortfall : MOST_GROWTH;
        wanted = Math.min(most, (long) Math.ceil(done * growth));
      }
    }
    return total;
  }

  private static Tally[] round(
      long start, int count, long seed, Queue<Worker> idle, Supplier<Worker> workers) {
    Tally[] tallies = new Tally[count];
    AtomicInteger next = new AtomicInteger();
    ForkJoinPool pool = ForkJoinTask.getPool();
    int threads =
        Math.min(count, (pool == null ? ForkJoinPool.commonPool() : pool).getParallelism() + 1);
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            thread -> {
              if (next.get() < count) {
                Worker worker = Objects.requireNonNullElseGet(idle.poll(), workers);
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                  tallies[i] = worker.draw(start + i, new Draws(seed, start + i));
                }
                idle.add(worker);
              }
            });
    return tallies;
  }
}
