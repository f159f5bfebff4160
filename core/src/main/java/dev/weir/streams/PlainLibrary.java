package dev.weir.streams;

import dev.weir.internal.runtime.Kernel;
import java.time.Duration;

/** Stands in for a stream library where there is none, with the graph's own error handler and threads. */
record PlainLibrary(Kernel kernel) implements StreamLibrary {
    @Override
    public Throwable overflow(String message) {
        return new BufferOverflowException(message);
    }

    @Override
    public void undeliverable(Throwable error) {
        kernel.turns.reporter.report(error);
    }

    /** The task leaves the timer's one thread, so that a subscriber that blocks holds up no other timer. */
    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        return kernel.workers.schedule(() -> kernel.turns.onExecutor(caller -> task.run()), delay);
    }
}
