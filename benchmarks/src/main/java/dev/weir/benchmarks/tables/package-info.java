/** One changed key in a table, from the write through to a subscriber. */
@NullMarked
package dev.weir.benchmarks.tables;

import org.jspecify.annotations.NullMarked;
