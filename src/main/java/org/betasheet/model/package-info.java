/** Variables, correlation, limit states, system logic, evidence and standard normal space. */
@NullMarked
package org.betasheet.model;

import org.jspecify.annotations.NullMarked;
