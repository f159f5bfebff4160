package dev.weir.internal.delivery;

import java.time.Duration;

/** A stream library's scheduler. It is called outside any turn. */
@FunctionalInterface
public interface Timer {
    /** Runs the task after the delay, and returns what cancels it. */
    Runnable schedule(Runnable task, Duration delay);
}
