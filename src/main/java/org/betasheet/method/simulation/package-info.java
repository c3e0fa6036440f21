/** The true failure probability, by sampling and by numerical integration. */
@NullMarked
package org.betasheet.method.simulation;

import org.jspecify.annotations.NullMarked;
