/** Systems of linear failure modes: their probability of failure, and bounds on it. */
@NullMarked
package org.betasheet.method.system;

import org.jspecify.annotations.NullMarked;
