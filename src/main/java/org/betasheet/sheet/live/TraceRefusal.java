package org.betasheet.sheet.live;

/** A refusal that already names its cell, or concerns none, so that no caller places it again. */
final class TraceRefusal extends RuntimeException {
  TraceRefusal(String causeAndCure) {
    super(causeAndCure);
  }
}
