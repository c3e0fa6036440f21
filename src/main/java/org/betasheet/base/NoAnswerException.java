package org.betasheet.base;

/** The input is sound, but no answer could be verified. The message says why and what to try. */
public final class NoAnswerException extends RuntimeException {
  public NoAnswerException(String causeAndCure) {
    super(causeAndCure);
  }
}
