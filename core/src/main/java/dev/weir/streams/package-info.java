/**
 * The bridge to Reactive Streams, in both directions. Start at {@link dev.weir.streams.StreamSignals}, or at the adapter
 * for your library.
 *
 * <p>No call that comes from a stream ever waits for the graph. If the graph is free, the work is done at once on the
 * calling thread; if not, it is left for the thread that holds it. No subscriber's callback, and no upstream
 * {@code subscribe}, {@code request} or {@code cancel}, runs inside a turn.
 */
@NullMarked
package dev.weir.streams;

import org.jspecify.annotations.NullMarked;
