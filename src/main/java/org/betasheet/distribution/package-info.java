/** Marginals, each mapping to and from a standard normal without a rounded probability. */
@NullMarked
package org.betasheet.distribution;

import org.jspecify.annotations.NullMarked;
