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

/** Gives the bridge Reactor's overflow error, its hook for dropped errors, its clock and its context. */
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
        long nanos = NANOSECONDS.convert(delay);
        if (chosen != null) {
            try {
                return new Timeout(chosen, task, nanos);
            } catch (RejectedExecutionException noClock) {
                // immediate() and fromExecutor() cannot keep time. One that is shut down will refuse the delivery
                // as well, and the subscriber hears of it then.
            }
        }
        // Looked up on each use, because virtual time replaces it.
        return new Timeout(Schedulers.parallel(), task, nanos);
    }

    @Override
    public long nanoTime() {
        return Schedulers.parallel().now(NANOSECONDS);
    }

    @Override
    public Connector connector(boolean inherits) {
        return ContextConnector.create(inherits);
    }

    /** A task on a scheduler. Running this cancels it. */
    private static final class Timeout implements Scheduled {
        private static final long OVERDUE_NANOS = 100_000_000;

        private final Scheduler scheduler;
        private final long start;

        /** A virtual clock stops for good when it is disposed of. */
        private final long realStart = System.nanoTime();

        private final long nanos;
        private final Disposable timer;

        /**
         * Disposing of a running task interrupts its thread, which by then may be serving other subscribers. So the task
         * and its cancellation race for one claim.
         */
        private final AtomicBoolean claimed = new AtomicBoolean();

        Timeout(Scheduler scheduler, Runnable task, long nanos) {
            this.scheduler = scheduler;
            this.start = scheduler.now(NANOSECONDS);
            this.nanos = nanos;
            this.timer = scheduler.schedule(
                    () -> {
                        if (claimed.compareAndSet(false, true)) {
                            task.run();
                        }
                    },
                    nanos,
                    NANOSECONDS);
        }

        @Override
        public void run() {
            if (claimed.compareAndSet(false, true)) {
                timer.dispose();
            }
        }

        @Override
        public boolean isLost() {
            return scheduler.now(NANOSECONDS) - start - OVERDUE_NANOS > nanos
                    || (scheduler.isDisposed() && System.nanoTime() - realStart > nanos);
        }
    }
}
