/** How time and memory grow with the size of a graph. */
@NullMarked
package dev.weir.benchmarks.scale;

import org.jspecify.annotations.NullMarked;
