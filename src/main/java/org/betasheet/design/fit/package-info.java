/** Distributions fitted to test results. */
@NullMarked
package org.betasheet.design.fit;

import org.jspecify.annotations.NullMarked;
