package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.stream.Stream;
import org.betasheet.ReferenceProblem;
import org.betasheet.uno.tools.Book;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The small sheets of reference/sheets.json, whose results were computed independently. */
class ReferenceSheetsIT {
  private static final String ANSWER = "DZ1";

  @TestFactory
  Stream<DynamicTest> sheets() {
    return ReferenceProblem.read("sheets.json").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            sheet ->
                DynamicTest.dynamicTest(
                    sheet.get("topic").getAsString() + "/" + sheet.get("id").getAsString(),
                    () -> run(sheet)));
  }

  private static void run(JsonObject sheet) {
    try (Book book = Calc.newBook()) {
      // A sheet must exist before a name points into it.
      members(sheet, "cells").keySet().forEach(book::range);
      members(sheet, "names").forEach((name, content) -> book.name(name, content.getAsString()));
      fill(book, members(sheet, "cells"));
      for (JsonElement element : sheet.getAsJsonArray("checks")) {
        JsonObject check = element.getAsJsonObject();
        fill(book, members(check, "set"));
        // A check without a formula looks again at the last one.
        if (check.has("formula")) {
          book.set(ANSWER, check.get("formula").getAsString());
        }
        verify(book, check, sheet.get("id") + " " + check);
      }
    }
  }

  private static void verify(Book book, JsonObject check, String what) {
    assertThat(book.error(ANSWER)).as(what).isEqualTo((int) number(check, "error"));
    if (check.has("starts")) {
      assertThat(book.text(ANSWER)).as(what).startsWith(check.get("starts").getAsString());
      if (check.has("says")) {
        for (JsonElement word : check.getAsJsonArray("says")) {
          assertThat(book.text(ANSWER)).as(what).containsIgnoringCase(word.getAsString());
        }
      }
    } else if (!check.has("error")) {
      double value = check.get("value").getAsDouble();
      double tolerance = number(check, "abs") + number(check, "rel") * Math.abs(value);
      assertThat(book.number(ANSWER)).as(what).isCloseTo(value, within(tolerance));
    }
  }

  private static void fill(Book book, Map<String, JsonElement> blocks) {
    blocks.forEach(
        (corner, rows) -> book.fill(corner, new Gson().fromJson(rows, Object[][].class)));
  }

  private static Map<String, JsonElement> members(JsonObject object, String key) {
    return object.has(key) ? object.getAsJsonObject(key).asMap() : Map.of();
  }

  private static double number(JsonObject object, String key) {
    return object.has(key) ? object.get(key).getAsDouble() : 0;
  }
}
