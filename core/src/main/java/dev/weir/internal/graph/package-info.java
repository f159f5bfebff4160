/**
 * The kernel: nodes and edges, marking, pulling, effects, ownership and undo. It knows nothing of streams. Unless a
 * member says otherwise, it is touched only by the thread whose turn it is.
 */
@NullMarked
package dev.weir.internal.graph;

import org.jspecify.annotations.NullMarked;
