package org.betasheet.base;

/** The input cannot be understood or is out of range. The message names the cause and the cure. */
public final class BadInputException extends RuntimeException {
  public BadInputException(String causeAndCure) {
    super(causeAndCure);
  }

  /** The same fault, placed: {@code at("Limit state 2")} gives "Limit state 2: ...". */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage());
  }
}
