package org.betasheet.sheet.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Names;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.text.FormulaText;
import org.betasheet.formula.text.Printer;
import org.betasheet.formula.text.Statement;
import org.jspecify.annotations.Nullable;

/** The named steps of a trace, in an order in which each uses only earlier ones. */
final class Definitions {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private final Set<String> variables = new HashSet<>();
  private final List<Statement> statements = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  Definitions(Names variables) {
    variables.list().forEach(name -> this.variables.add(Names.canonical(name)));
  }

  boolean isVariable(String name) {
    return variables.contains(name);
  }

  /** The term under the wanted name, or under a numbered one if that means something else. */
  Term define(String wanted, Term term) {
    String stem = Names.canonical(wanted);
    String name = stem;
    Integer known = positions.get(name);
    if (known == null || !statements.get(known).expression().equals(term.expression())) {
      while (variables.contains(name) || positions.containsKey(name)) {
        name = stem + "_" + (repeats.merge(stem, 1, Integer::sum) + 1);
      }
      positions.put(name, statements.size());
      statements.add(new Statement(name, term.expression()));
    }
    return new Term(new Expression.Identifier(name), term.value(), term.fault());
  }

  /** What a name was defined as; any other expression is itself. */
  Expression expand(Expression expression) {
    Integer position = positionOf(expression);
    return position == null ? expression : statements.get(position).expression();
  }

  /**
   * The margin after the definitions that it needs. Short names serve where addresses do not fit.
   */
  String text(Expression margin) {
    BitSet needed = new BitSet();
    mark(margin, needed);
    List<Statement> kept = new ArrayList<>(List.of(new Statement("", margin)));
    for (int i = needed.previousSetBit(statements.size());
        i >= 0;
        i = needed.previousSetBit(i - 1)) {
      kept.add(statements.get(i));
      mark(statements.get(i).expression(), needed);
    }
    Collections.reverse(kept);
    String text = Printer.print(kept);
    if (text.length() > FormulaText.LONGEST) {
      Map<String, String> shortNames = shortNames(kept);
      text = Printer.printTightly(kept, name -> shortNames.getOrDefault(name, name));
    }
    if (text.length() > FormulaText.LONGEST) {
      throw new BadInputException(
          "Its formulas come to more than the limit of 1,000,000 characters. Use smaller tables, or fewer steps that depend on the variables.");
    }
    return text;
  }

  private void mark(Expression expression, BitSet needed) {
    Integer position = positionOf(expression);
    if (position != null) {
      needed.set(position);
    }
    List<Expression> parts = expression.parts();
    for (int i = 0; i < parts.size(); i++) {
      mark(parts.get(i), needed);
    }
  }

  private @Nullable Integer positionOf(Expression expression) {
    return expression instanceof Expression.Identifier identifier
        ? positions.get(identifier.name())
        : null;
  }

  private Map<String, String> shortNames(List<Statement> kept) {
    Iterator<String> free =
        IntStream.iterate(1, i -> i + 1)
            .mapToObj(Definitions::inLetters)
            .filter(name -> !variables.contains(name))
            .iterator();
    return kept.stream().collect(Collectors.toMap(Statement::name, statement -> free.next()));
  }

  private static String inLetters(int number) {
    return number == 0
        ? ""
        : inLetters((number - 1) / LETTERS.length())
            + LETTERS.charAt((number - 1) % LETTERS.length());
  }
}
