/**
 * Signals, computeds and effects. Start at {@link dev.weir.SignalGraph}.
 *
 * <p>Every method may be called from any thread. A null argument is refused with a {@code NullPointerException}, except
 * as a signal's value. The interfaces here are for Weir to implement, apart from the functional ones, and may gain
 * methods.
 */
@NullMarked
package dev.weir;

import org.jspecify.annotations.NullMarked;
