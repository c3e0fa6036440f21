/** The expression graph that every limit state becomes, with exact derivatives. */
@NullMarked
package org.betasheet.formula;

import org.jspecify.annotations.NullMarked;
