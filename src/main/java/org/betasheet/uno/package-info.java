/** The adapter to LibreOffice: the only packages that know its types. */
@NullMarked
package org.betasheet.uno;

import org.jspecify.annotations.NullMarked;
