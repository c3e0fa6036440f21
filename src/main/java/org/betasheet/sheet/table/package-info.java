/** Readers that turn cells, as people lay them out and type them, into parts of a model. */
@NullMarked
package org.betasheet.sheet.table;

import org.jspecify.annotations.NullMarked;
