/** Running totals: one file for each way of summing up values that come and go. */
@NullMarked
package dev.weir.internal.tables.aggregates;

import org.jspecify.annotations.NullMarked;
