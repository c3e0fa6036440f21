package org.betasheet;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.betasheet.sheet.cell.Grid;

/** A problem of reference/problems.json, laid out as the arguments of a model function. */
public record ReferenceProblem(JsonObject json) {
  public static List<ReferenceProblem> all() {
    return read("problems.json").asList().stream()
        .map(p -> new ReferenceProblem(p.getAsJsonObject()))
        .toList();
  }

  public static ReferenceProblem named(String id) {
    return all().stream().filter(p -> p.toString().equals(id)).findFirst().orElseThrow();
  }

  /** One of the files of reference cases. */
  public static JsonArray read(String file) {
    var stream = ReferenceProblem.class.getResourceAsStream("/reference/" + file);
    return JsonParser.parseReader(new InputStreamReader(stream, StandardCharsets.UTF_8))
        .getAsJsonArray();
  }

  public Grid variables() {
    List<Object[]> rows = new ArrayList<>();
    rows.add(Sheets.row("Name", "Distribution", "Mean", "SD", "Lower", "Upper", "Shift", "P1"));
    for (JsonElement element : json.getAsJsonArray("variables")) {
      JsonObject v = element.getAsJsonObject();
      String family = v.get("dist").getAsString();
      boolean bySupport = family.equals("Uniform") || family.equals("Triangular");
      boolean shifted = family.equals("Exponential");
      rows.add(
          Sheets.row(
              v.get("name").getAsString(),
              family,
              bySupport ? null : field(v, "mean"),
              bySupport ? null : field(v, "sd"),
              shifted ? null : field(v, "lower"),
              field(v, "upper"),
              shifted ? field(v, "lower") : null,
              field(v, "mode")));
    }
    return Sheets.grid(rows.toArray(Object[][]::new));
  }

  public List<String> margins() {
    return json.getAsJsonArray("g").asList().stream().map(JsonElement::getAsString).toList();
  }

  public Grid limitStates() {
    return Sheets.column(margins().toArray());
  }

  public Grid correlation() {
    return json.has("correlation")
        ? Grid.of(new Gson().fromJson(json.get("correlation"), double[][].class))
        : Grid.OMITTED;
  }

  /** The options that any of its limit states needs, ending in a separator. */
  public String componentOptions() {
    return json.has("correlation_space")
        ? "correlation=" + json.get("correlation_space").getAsString() + "; "
        : "";
  }

  /** The options that the whole system needs, ending in a separator. */
  public String systemOptions() {
    if (json.has("cutsets")) {
      String cutSets =
          json.get("cutsets")
              .toString()
              .replace("],[", "|")
              .replace(',', '&')
              .replaceAll("[\\[\\]]", "");
      return componentOptions() + "system=" + cutSets + "; ";
    }
    return componentOptions()
        + (json.get("system").getAsString().equals("parallel") ? "system=parallel; " : "");
  }

  /** The reference beta of each limit state. */
  public double[] betas() {
    return new Gson().fromJson(json.get("beta_form"), double[].class);
  }

  /** What FORM gives for each limit state. */
  public double[] solvedBetas() {
    Grid betas =
        Sheets.call("RELMODEBETA", variables(), limitStates(), correlation(), componentOptions());
    return IntStream.range(0, betas.rows())
        .mapToDouble(mode -> Sheets.numberAt(betas, mode, 0))
        .toArray();
  }

  public double number(String key) {
    return json.get(key).getAsDouble();
  }

  private static Double field(JsonObject object, String key) {
    return object.has(key) ? object.get(key).getAsDouble() : null;
  }

  @Override
  public String toString() {
    return json.get("id").getAsString();
  }
}
