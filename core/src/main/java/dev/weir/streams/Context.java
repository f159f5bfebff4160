package dev.weir.streams;

import dev.weir.internal.delivery.DeliveryParts;
import dev.weir.internal.delivery.Timer;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.turn.ThreadState;
import java.time.Duration;

/** The graph and the stream library that one bridged stream lies between. */
record Context(Kernel kernel, StreamLibrary library) implements Timer {
    DeliveryParts delivery() {
        return new DeliveryParts(kernel.turns, kernel.schedule, kernel.ownership);
    }

    /** Any thread may call, in a turn or not. It does not throw. */
    void undeliverable(Throwable error) {
        ThreadState.outsideTurn(caller -> {
            try {
                library.undeliverable(error);
            } catch (Throwable hookError) {
                kernel.turns.reporter.report(hookError);
            }
        });
    }

    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        return library.schedule(task, delay);
    }
}
