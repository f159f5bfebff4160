/** Looking inside a graph: its drawing, and the check of its invariants. */
@NullMarked
package dev.weir.internal.inspect;

import org.jspecify.annotations.NullMarked;
