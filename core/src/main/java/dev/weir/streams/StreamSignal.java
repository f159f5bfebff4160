package dev.weir.streams;

import dev.weir.Signal;
import dev.weir.WritableSignal;

/**
 * A signal that holds the latest item of a stream. It can be written too, and the later of a write and an item wins.
 *
 * <p>An upstream error fails it. Completion keeps the last value, or fails it with {@code NoSuchElementException} if it
 * is still pending. Freezing it cancels upstream.
 *
 * @param <T> the type of the value
 */
public interface StreamSignal<T> extends WritableSignal<T>, AutoCloseable {
    /**
     * The state of the upstream subscription. Observing this does not count as observing the stream signal.
     *
     * <p>{@code FAILED} lasts until the signal connects again, {@link #reconnect} is called, or nothing observes the
     * status or the signal. So a fallback that branches on it settles.
     *
     * @return the status, as a signal
     */
    Signal<Status> status();

    /**
     * Drops the subscription and any failure that it caused, and subscribes again: at once, or, for a signal that is
     * subscribed only while observed, when it next is. It never waits, and does nothing to a closed or frozen signal.
     *
     * @throws UnsupportedOperationException if this is not one of Weir's own signals
     */
    default void reconnect() {
        throw new UnsupportedOperationException(getClass().getName() + " cannot reconnect");
    }

    /**
     * Cancels upstream for good, also before {@code onSubscribe} has come. The signal keeps its state and stays writable.
     * It never waits. Closing again does nothing.
     */
    @Override
    void close();

    @Override
    StreamSignal<T> named(String name);

    /** The state of an upstream subscription. */
    enum Status {
        /** Not subscribed, because nothing observes the signal. */
        IDLE,
        /** Subscribed. */
        ACTIVE,
        /** Upstream has completed. */
        COMPLETED,
        /** Upstream has failed. */
        FAILED,
        /** Cancelled for good. */
        CLOSED
    }
}
