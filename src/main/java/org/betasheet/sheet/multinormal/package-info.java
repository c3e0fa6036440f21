/** Readers of the arguments of MVNCDF and the system functions. */
@NullMarked
package org.betasheet.sheet.multinormal;

import org.jspecify.annotations.NullMarked;
