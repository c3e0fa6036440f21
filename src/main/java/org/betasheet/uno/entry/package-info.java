/** What the office loads first. It is compiled for Java 8, so that an old Java can be told so. */
@NullMarked
package org.betasheet.uno.entry;

import org.jspecify.annotations.NullMarked;
