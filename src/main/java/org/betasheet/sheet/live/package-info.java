/** Reads the formulas of a workbook: as limit states, and to explain a call. */
@NullMarked
package org.betasheet.sheet.live;

import org.jspecify.annotations.NullMarked;
