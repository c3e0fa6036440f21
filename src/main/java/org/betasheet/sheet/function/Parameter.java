package org.betasheet.sheet.function;

/** One argument of a sheet function, as the Function Wizard shows it. */
public record Parameter(String name, Kind kind, String help) {
  /** How Calc passes the argument. */
  public enum Kind {
    /** A value, range or inline array. */
    REQUIRED,
    /** The same, and it may be left out. */
    OPTIONAL,
    /**
     * The address of a range, whatever it holds. A function that takes one gets the workbook too.
     */
    REFERENCE
  }

  public static Parameter required(String name, String help) {
    return new Parameter(name, Kind.REQUIRED, help);
  }

  public static Parameter optional(String name, String help) {
    return new Parameter(name, Kind.OPTIONAL, help);
  }

  public static Parameter reference(String name, String help) {
    return new Parameter(name, Kind.REFERENCE, help);
  }
}
