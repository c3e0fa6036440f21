/** What every layer shares: the two kinds of refusal, estimates, names and a bounded cache. */
@NullMarked
package org.betasheet.base;

import org.jspecify.annotations.NullMarked;
