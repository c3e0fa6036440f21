/** The normal distribution in both tails, and multivariate normal integrals. */
@NullMarked
package org.betasheet.normal;

import org.jspecify.annotations.NullMarked;
