/**
 * Propagation: a write marks what is behind it, and a reader pulls. Read {@link dev.weir.internal.graph.Marker}, {@link
 * dev.weir.internal.graph.Tracker} and {@link dev.weir.internal.graph.Puller} first. Effects, ownership and streams are seen
 * only through {@link dev.weir.internal.graph.GraphHost} and {@link dev.weir.internal.graph.Watcher}. Unless a member says
 * otherwise, it is touched only by the thread whose turn it is.
 */
@NullMarked
package dev.weir.internal.graph;

import org.jspecify.annotations.NullMarked;
