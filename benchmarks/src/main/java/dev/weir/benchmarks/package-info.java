/** What all the benchmarks share: the JMH settings and the subscriber. */
@NullMarked
package dev.weir.benchmarks;

import org.jspecify.annotations.NullMarked;
