/** Design for a target index, sensitivities, partial factors and fitting. */
@NullMarked
package org.betasheet.design;

import org.jspecify.annotations.NullMarked;
