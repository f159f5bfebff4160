package dev.weir.internal.delivery;

import java.time.Duration;

/** A stream library's scheduler and clock. */
public interface Timer {
    /** Outside any turn: runs the task after the delay, and returns what cancels it. */
    Runnable schedule(Runnable task, Duration delay);

    long nanoTime();
}
