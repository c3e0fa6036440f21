/** Formulas as text: what people type, and what Calc holds in its cells. */
@NullMarked
package org.betasheet.formula.text;

import org.jspecify.annotations.NullMarked;
