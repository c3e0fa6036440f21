/** The global design point, and the first- and second-order methods built on it. */
@NullMarked
package org.betasheet.method.form;

import org.jspecify.annotations.NullMarked;
