/** How a sheet function is declared and called. */
@NullMarked
package org.betasheet.sheet.function;

import org.jspecify.annotations.NullMarked;
