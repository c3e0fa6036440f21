package org.betasheet.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Names;
import org.betasheet.base.Wording;
import org.betasheet.model.SystemLogic.Event;
import org.betasheet.model.SystemLogic.Gate;
import org.betasheet.model.SystemLogic.Mode;

/** Reads the text of a system. As in Boolean algebra, {@code &} binds tighter than {@code |}. */
final class SystemLogicParser {
  private static final int DEEPEST = 200;
  private static final String ANDS = "&∩∧";
  private static final String ORS = "|∪∨";
  private static final String DELIMITERS = ANDS + ORS + "();,";
  private static final String FORMS =
      " Write series, parallel, atleast 2, or modes joined by & (both fail) and | (either fails),"
          + " such as (1&2)|3.";
  private static final Pattern AT_LEAST =
      Pattern.compile(
          "(?i)at[\\h_-]*least\\h*\\(?(\\d{1,9})\\)?(?:\\h*(?:out\\h+)?of\\h*(\\d{1,9}))?");
  private static final Pattern OUT_OF =
      Pattern.compile("(?i)\\d+[\\h-]*(?:oo|/|(?:out[\\h-]*)?of)[\\h-]*\\d+");
  private static final Pattern GATE = Pattern.compile("(?i)(and|or|at[\\h_-]*least)\\h*\\(");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  private final String text;
  private final List<String> labels;
  private final Names names;
  private int position;

  SystemLogicParser(String text, List<String> labels) {
    this.text = text.replace('\u00a0', ' ').strip();
    this.labels = labels;
    this.names = new Names(labels);
  }

  SystemLogic parse() {
    int count = labels.size();
    if (text.equalsIgnoreCase("series")) {
      return SystemLogic.series(count);
    }
    if (text.equalsIgnoreCase("parallel")) {
      return SystemLogic.parallel(count);
    }
    Matcher atLeast = AT_LEAST.matcher(text);
    if (atLeast.matches()) {
      if (atLeast.group(2) != null && Integer.parseInt(atLeast.group(2)) != count) {
        throw refusal("does not fit the " + count + " modes given. Leave out the \"of\".");
      }
      return SystemLogic.atLeast(needed(atLeast.group(1), count), count);
    }
    if (OUT_OF.matcher(text).matches() && names.find(text).isEmpty()) {
      throw refusal(
          "may count the modes that fail or those that survive. Write atleast k, where k failed"
              + " modes fail the system.");
    }
    Event top = union(0);
    if (position < text.length()) {
      throw unexpected();
    }
    return new SystemLogic(count, top);
  }

  private Event union(int depth) {
    if (depth > DEEPEST) {
      throw refusal("is beyond the limit of " + DEEPEST + " levels of brackets. Simplify it.");
    }
    List<Event> any = new ArrayList<>();
    do {
      List<Event> all = new ArrayList<>();
      do {
        all.add(operand(depth));
      } while (acceptOperator(ANDS, "and"));
      any.add(gate(all.size(), all));
    } while (acceptOperator(ORS, "or"));
    return gate(1, any);
  }

  private static Event gate(int needed, List<Event> inputs) {
    return inputs.size() == 1 ? inputs.get(0) : new Gate(needed, inputs);
  }

  private Event operand(int depth) {
    if (accept("(")) {
      Event inner = union(depth + 1);
      close();
      return inner;
    }
    Matcher call = GATE.matcher(text).region(position, text.length());
    if (call.lookingAt()) {
      position = call.end();
      return arguments(call.group(1), depth + 1);
    }
    if (accept("[")) {
      int end = text.indexOf(']', position);
      if (end < 0) {
        throw refusal("has a [ that is never closed. Add the ].");
      }
      String label = text.substring(position, end);
      position = end + 1;
      return new Mode(labelled(label));
    }
    return new Mode(mode(word()));
  }

  /** The rest of AND(a; b), OR(a; b) or ATLEAST(k; a; b; c). */
  private Event arguments(String function, int depth) {
    boolean isAnd = function.equalsIgnoreCase("and");
    boolean counted = !isAnd && !function.equalsIgnoreCase("or");
    String least = counted ? word() : "1";
    if (counted && !accept(";,")) {
      throw unexpected();
    }
    List<Event> inputs = new ArrayList<>();
    do {
      inputs.add(union(depth));
    } while (accept(";,"));
    close();
    return gate(isAnd ? inputs.size() : needed(least, inputs.size()), inputs);
  }

  private int needed(String number, int count) {
    int needed = NUMBER.matcher(number).matches() ? Integer.parseInt(number) : 0;
    if (needed < 1 || needed > count) {
      throw refusal(
          "asks for at least "
              + number
              + " of "
              + count
              + " modes. Use a whole number from 1 to "
              + count
              + ".");
    }
    return needed;
  }

  /** The text up to the next operator: a number, or a label, which may hold spaces. */
  private String word() {
    int start = position;
    while (position < text.length()
        && DELIMITERS.indexOf(text.charAt(position)) < 0
        && !isWordAt("and")
        && !isWordAt("or")) {
      position++;
    }
    if (position == start) {
      throw unexpected();
    }
    return text.substring(start, position).strip();
  }

  private int mode(String word) {
    if (!NUMBER.matcher(word).matches()) {
      return labelled(word);
    }
    int index = Integer.parseInt(word) - 1;
    boolean exists = index >= 0 && index < labels.size();
    OptionalInt labelled = names.find(word);
    if (exists && labelled.orElse(index) != index) {
      throw refusal(
          "is ambiguous: "
              + word
              + " is the number of one mode and the label of another. Write ["
              + word
              + "] for the label, or relabel the modes.");
    }
    if (!exists && labelled.isEmpty()) {
      throw refusal("names mode " + word + ". Use mode numbers from 1 to " + labels.size() + ".");
    }
    return labelled.orElse(index);
  }

  private int labelled(String label) {
    OptionalInt index = label.isBlank() ? OptionalInt.empty() : names.find(label);
    if (index.isPresent()) {
      return index.getAsInt();
    }
    List<String> known = new ArrayList<>(List.of("series", "parallel"));
    labels.stream().filter(other -> !other.isEmpty()).forEach(known::add);
    if (labels.stream().filter(label::equalsIgnoreCase).count() > 1) {
      throw refusal(
          "names " + Wording.quote(label) + ", the label of several modes. Use the mode's number.");
    }
    throw refusal(
        "names "
            + Wording.quote(label)
            + ", which is no mode's number or label."
            + Wording.suggestion(label, known)
            + FORMS
            + (known.size() > 2
                ? " A label that holds an operator goes in [square brackets]."
                : ""));
  }

  private boolean isWordAt(String word) {
    int end = position + word.length();
    return text.regionMatches(true, position, word, 0, word.length())
        && position > 0
        && " \t\r\n)]".indexOf(text.charAt(position - 1)) >= 0
        && (end == text.length() || " \t\r\n([".indexOf(text.charAt(end)) >= 0);
  }

  private boolean acceptOperator(String symbols, String word) {
    if (accept(symbols)) {
      // Programmers double the sign.
      position += text.startsWith(text.substring(position - 1, position), position) ? 1 : 0;
      return true;
    }
    boolean found = isWordAt(word);
    position += found ? word.length() : 0;
    return found;
  }

  private boolean accept(String symbols) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    boolean found = position < text.length() && symbols.indexOf(text.charAt(position)) >= 0;
    position += found ? 1 : 0;
    return found;
  }

  private void close() {
    if (!accept(")")) {
      throw position < text.length()
          ? unexpected()
          : refusal("has a ( that is never closed. Add the ).");
    }
  }

  private BadInputException unexpected() {
    return refusal(
        (position < text.length()
                ? "cannot be read at " + Wording.quote(text.substring(position)) + "."
                : "ends where a mode should follow.")
            + FORMS);
  }

  private BadInputException refusal(String fault) {
    return new BadInputException("The system " + Wording.quote(text) + " " + fault);
  }
}
