package dev.weir.streams;

import java.time.Duration;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** What an adapter tells a {@link Bridge} about its stream library. Any thread may call. */
public interface StreamLibrary {
    /**
     * Makes the library's error for a full buffer.
     *
     * @param message says what overflowed
     * @return the error
     */
    Throwable overflow(String message);

    /**
     * Takes an error that has nowhere to go: one thrown by a subscriber, or sent by an upstream that has ended or been
     * cancelled. It is called outside any turn.
     *
     * @param error the error
     */
    void undeliverable(Throwable error);

    /**
     * Runs a task later, on the library's scheduler. It is called outside any turn.
     *
     * @param task the task, which may deliver to subscribers
     * @param delay a positive time
     * @return what cancels the task, which may be a {@link Scheduled}
     */
    Runnable schedule(Runnable task, Duration delay);

    /**
     * Reads the clock that {@link #schedule} goes by. It is called inside turns too, and must be brief.
     *
     * @return nanoseconds since any fixed moment; by default {@link System#nanoTime()}
     */
    default long nanoTime() {
        return System.nanoTime();
    }

    /**
     * Says how a new stream signal, feed, {@code switchMap} or loader subscribes to its publishers. It is called once,
     * on the thread that creates that.
     *
     * @param inherits whether the publishers are to run with this thread's context, if the library has such a thing.
     *     It is false for what is shared, or created inside a turn
     * @return the connector; by default one that just subscribes
     */
    default Connector connector(boolean inherits) {
        return new Connector() {
            @Override
            public <T> void connect(Publisher<? extends T> source, Subscriber<T> subscriber) {
                source.subscribe(subscriber);
            }
        };
    }

    /** Subscribes the bridge to publishers. */
    interface Connector {
        /**
         * Subscribes, outside any turn and on any thread. For a lookup, subscribing is what calls {@code fetch}.
         *
         * @param <T> the type of the items
         * @param source the publisher
         * @param subscriber the bridge's subscriber
         */
        <T> void connect(Publisher<? extends T> source, Subscriber<T> subscriber);
    }

    /** What {@link #schedule} returns if its scheduler may drop a task in silence. Running it cancels the task. */
    interface Scheduled extends Runnable {
        /**
         * Asked a few times a second, on a thread of the graph's own, until the task has run or been cancelled.
         *
         * @return whether the scheduler has shut down or let the time pass. The graph's executor then runs the task
         */
        boolean isLost();
    }
}
