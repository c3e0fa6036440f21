/** The commands of the BetaSheet menu. */
@NullMarked
package org.betasheet.uno.menu;

import org.jspecify.annotations.NullMarked;
