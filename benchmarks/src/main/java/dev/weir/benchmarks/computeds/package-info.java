/** Computeds and effects, in the shapes by which signal libraries are compared. The peer is in {@code src/main/js}. */
@NullMarked
package dev.weir.benchmarks.computeds;

import org.jspecify.annotations.NullMarked;
