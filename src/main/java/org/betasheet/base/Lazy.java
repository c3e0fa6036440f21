package org.betasheet.base;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value worked out at most once, when first wanted. A refusal is remembered too. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> calculation;
  private @Nullable T value;
  private @Nullable RuntimeException refusal;

  public Lazy(Supplier<T> calculation) {
    this.calculation = calculation;
  }

  @Override
  public synchronized T get() {
    if (refusal != null) {
      throw refusal;
    }
    if (value == null) {
      try {
        value = calculation.get();
      } catch (BadInputException | NoAnswerException refused) {
        refusal = refused;
        throw refused;
      }
    }
    return value;
  }
}
