/** One write through graphs of nine shapes, in Weir and in its peers. */
@NullMarked
package dev.weir.benchmarks.shapes;

import org.jspecify.annotations.NullMarked;
