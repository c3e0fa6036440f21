/** Calc's operators and functions, written in terms of the graph's primitives. */
@NullMarked
package org.betasheet.formula.worksheet;

import org.jspecify.annotations.NullMarked;
