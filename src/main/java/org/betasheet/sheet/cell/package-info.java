/** Cell values and references, free of any office. */
@NullMarked
package org.betasheet.sheet.cell;

import org.jspecify.annotations.NullMarked;
