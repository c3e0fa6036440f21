/** From a model and its settings to a result, by whichever method was asked for. */
@NullMarked
package org.betasheet.method;

import org.jspecify.annotations.NullMarked;
