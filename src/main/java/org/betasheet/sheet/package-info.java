/** The catalogue of sheet functions, and what each does with its cells. */
@NullMarked
package org.betasheet.sheet;

import org.jspecify.annotations.NullMarked;
