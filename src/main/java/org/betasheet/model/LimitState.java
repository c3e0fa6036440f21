package org.betasheet.model;

import org.betasheet.formula.Formula;

/**
 * One failure mode: it fails where the margin is zero or less.
 *
 * @param label the user's label, or empty
 * @param margin a formula whose variables are numbered as the rows of the variables table
 */
public record LimitState(String label, Formula margin) {}
