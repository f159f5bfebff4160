/** Runs the benchmarks and sets the results beside their targets. */
@NullMarked
package dev.weir.benchmarks.report;

import org.jspecify.annotations.NullMarked;
