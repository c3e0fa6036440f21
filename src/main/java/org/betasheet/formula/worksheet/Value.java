package org.betasheet.formula.worksheet;

/** The value of an expression: a scalar or a table of them. */
public sealed interface Value permits Scalar, Table {}
