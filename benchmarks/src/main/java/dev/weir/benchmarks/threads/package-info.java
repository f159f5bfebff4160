/** Several threads that write to, stream into or read from one graph. */
@NullMarked
package dev.weir.benchmarks.threads;

import org.jspecify.annotations.NullMarked;
