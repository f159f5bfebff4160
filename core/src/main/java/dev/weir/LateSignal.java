package dev.weir;

import org.jspecify.annotations.Nullable;

/**
 * A signal that is pending until it is given another to follow. It lets two components that need each other's signals
 * be built in either order.
 *
 * @param <T> the type of the value
 */
public interface LateSignal<T extends @Nullable Object> extends Signal<T> {
    /**
     * Follows the target from now on. This is a write. If it makes a real cycle, the signals in that fail with its path.
     *
     * @param target a signal of the same graph
     * @throws IllegalStateException if this signal is bound already
     */
    void bindTo(Signal<? extends T> target);

    @Override
    LateSignal<T> named(String name);
}
