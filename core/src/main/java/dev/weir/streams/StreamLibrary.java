package dev.weir.streams;

import java.time.Duration;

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
     * @return what cancels the task
     */
    Runnable schedule(Runnable task, Duration delay);
}
