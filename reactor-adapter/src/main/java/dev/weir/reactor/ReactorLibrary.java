package dev.weir.reactor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.streams.StreamLibrary;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Exceptions;
import reactor.core.publisher.Operators;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/** Gives the bridge Reactor's overflow error, its hook for dropped errors and its clock. */
final class ReactorLibrary implements StreamLibrary {

    /** The scheduler that the caller named, if any. */
    private final @Nullable Scheduler chosen;

    ReactorLibrary(@Nullable Scheduler chosen) {
        this.chosen = chosen;
    }

    @Override
    public Throwable overflow(String message) {
        return Exceptions.failWithOverflow(message);
    }

    @Override
    public void undeliverable(Throwable error) {
        Operators.onErrorDropped(error, Context.empty());
    }

    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        // Disposing of a running task interrupts its thread, which by then may be serving other subscribers.
        // So the task and its cancellation race for one claim.
        AtomicBoolean claimed = new AtomicBoolean();
        Runnable unlessCancelled = () -> {
            if (claimed.compareAndSet(false, true)) {
                task.run();
            }
        };
        Disposable timer = startTimer(unlessCancelled, NANOSECONDS.convert(delay));
        return () -> {
            if (claimed.compareAndSet(false, true)) {
                timer.dispose();
            }
        };
    }

    private Disposable startTimer(Runnable task, long nanos) {
        if (chosen != null) {
            try {
                return chosen.schedule(task, nanos, NANOSECONDS);
            } catch (RejectedExecutionException noClock) {
                // immediate() and fromExecutor() cannot keep time. One that is shut down will refuse the delivery
                // as well, and the subscriber hears of it then.
            }
        }
        // Looked up on each use, because virtual time replaces it.
        return Schedulers.parallel().schedule(task, nanos, NANOSECONDS);
    }
}
