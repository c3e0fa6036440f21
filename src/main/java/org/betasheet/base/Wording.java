package org.betasheet.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How messages show numbers and users' text, the same in every locale. */
public final class Wording {
  private static final int LONGEST_QUOTE = 60;

  private Wording() {}

  /** A number as it was probably typed: 1.4, 30, 2.5E-7. */
  public static String number(double value) {
    return number(value, 10);
  }

  /** A number rounded to so many significant digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 12
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "E" + exponent;
  }

  /** A user's text in quotation marks, cut short if it would swamp the message. */
  public static String quote(String text) {
    boolean tooLong = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return '"'
        + (tooLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text)
        + '"';
  }

  /** The candidate that a mistyped word most likely means, if one is close enough to offer. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    String typed = word.toLowerCase(Locale.ROOT);
    int allowed = Math.min(2, typed.length() / 3);
    return candidates.stream()
        .filter(candidate -> Math.abs(candidate.length() - typed.length()) <= allowed)
        .filter(candidate -> candidate.length() <= LONGEST_QUOTE)
        .map(candidate -> Map.entry(candidate, edits(typed, candidate.toLowerCase(Locale.ROOT))))
        .filter(entry -> entry.getValue() <= allowed)
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** A sentence that offers the closest candidate, with a leading space; or nothing. */
  public static String suggestion(String word, Collection<String> candidates) {
    return closest(word, candidates).map(near -> " Did you mean " + quote(near) + "?").orElse("");
  }

  /** Edit distance in which two swapped letters count as one slip. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
