package org.betasheet.base;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Names that users chose, looked up as they expect: an exact match, else a unique one in any case.
 */
public final class Names {
  private static final int AMBIGUOUS = -1;

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> anyCase = new HashMap<>();

  public Names(List<String> names) {
    this.names = List.copyOf(names);
    for (int i = 0; i < names.size(); i++) {
      String key = canonical(names.get(i));
      exact.merge(key, i, (first, second) -> AMBIGUOUS);
      anyCase.merge(key.toLowerCase(Locale.ROOT), i, (first, second) -> AMBIGUOUS);
    }
  }

  public List<String> list() {
    return names;
  }

  /** The name's position, unless it is unknown or matches several. */
  public OptionalInt find(String name) {
    String key = canonical(name);
    Integer index = exact.get(key);
    if (index == null) {
      index = anyCase.get(key.toLowerCase(Locale.ROOT));
    }
    return index == null || index == AMBIGUOUS ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** The name's position; {@code kind} words the refusal, as in "variable". */
  public int require(String name, String kind) {
    OptionalInt index = find(name);
    if (index.isPresent()) {
      return index.getAsInt();
    }
    if (anyCase.containsKey(canonical(name).toLowerCase(Locale.ROOT))) {
      throw new BadInputException(
          Wording.quote(name)
              + " matches more than one "
              + kind
              + ". Type it in its exact letter case, or give each its own name.");
    }
    String known = String.join(", ", names.subList(0, Math.min(names.size(), 12)));
    throw new BadInputException(
        "There is no "
            + kind
            + " named "
            + Wording.quote(name)
            + "."
            + Wording.suggestion(name, names)
            + " Add it, or use one of: "
            + known
            + (names.size() > 12 ? ", ..." : "."));
  }

  /**
   * Makes look-alikes equal: the micro sign and mu, subscript digits, curly and straight primes.
   */
  public static String canonical(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > '~') {
        String primed = name.replace('’', '\'').replace('′', '\'').replace('´', '\'');
        return Normalizer.normalize(primed, Normalizer.Form.NFKC).strip();
      }
    }
    return name.strip();
  }

  /** A name without the brackets that an odd one needs inside a formula. */
  public static String unbracketed(String text) {
    String name = text.strip();
    return name.startsWith("[") && name.endsWith("]") ? name.substring(1, name.length() - 1) : name;
  }
}
