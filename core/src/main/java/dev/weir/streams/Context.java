package dev.weir.streams;

import dev.weir.internal.delivery.Timer;
import dev.weir.internal.graph.Kernel;
import dev.weir.internal.turn.Caller;
import java.time.Duration;

/** The graph and the stream library that one bridged stream lies between. */
record Context(Kernel kernel, StreamLibrary library) implements Timer {
    /** Any thread may call, in a turn or not. It does not throw. */
    void undeliverable(Throwable error) {
        Caller.outsideTurn(caller -> {
            try {
                library.undeliverable(error);
            } catch (Throwable hookError) {
                kernel.reporter.report(hookError);
            }
        });
    }

    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        return library.schedule(task, delay);
    }
}
