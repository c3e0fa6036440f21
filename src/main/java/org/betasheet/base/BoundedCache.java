package org.betasheet.base;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;

/** Keeps the most recently used values within a budget of bytes. Safe for several threads. */
public final class BoundedCache<K, V> {
  private record Weighed<V>(V value, long bytes) {}

  private final Map<K, Weighed<V>> entries = new LinkedHashMap<>(64, 0.75f, true);
  private final long budget;
  private final ToLongBiFunction<K, V> weigher;
  private long bytes;

  /** The weigher estimates the bytes that a key and its value hold on to. */
  public BoundedCache(long budget, ToLongBiFunction<K, V> weigher) {
    this.budget = budget;
    this.weigher = weigher;
  }

  /**
   * The kept value, or a new one. It is computed outside the lock, so no call waits for another.
   */
  public V get(K key, Function<K, V> compute) {
    synchronized (entries) {
      Weighed<V> kept = entries.get(key);
      if (kept != null) {
        return kept.value();
      }
    }
    V value = compute.apply(key);
    keep(key, new Weighed<>(value, weigher.applyAsLong(key, value)));
    return value;
  }

  private void keep(K key, Weighed<V> entry) {
    synchronized (entries) {
      if (entry.bytes() > budget || entries.putIfAbsent(key, entry) != null) {
        return;
      }
      bytes += entry.bytes();
      Iterator<Weighed<V>> oldestFirst = entries.values().iterator();
      while (bytes > budget) {
        bytes -= oldestFirst.next().bytes();
        oldestFirst.remove();
      }
    }
  }
}
