package dev.weir.rxjava;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.streams.StreamLibrary;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.disposables.Disposable;
import io.reactivex.rxjava3.exceptions.MissingBackpressureException;
import io.reactivex.rxjava3.plugins.RxJavaPlugins;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** Gives the bridge RxJava's overflow error, its hook for undeliverable errors and its clock. */
final class RxLibrary implements StreamLibrary {

    private static final long OVERDUE_NANOS = 100_000_000;

    /** The scheduler that the caller named, if any. */
    private final @Nullable Scheduler chosen;

    RxLibrary(@Nullable Scheduler chosen) {
        this.chosen = chosen;
    }

    @Override
    public Throwable overflow(String message) {
        return new MissingBackpressureException(message);
    }

    @Override
    public void undeliverable(Throwable error) {
        RxJavaPlugins.onError(error);
    }

    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        // The trampoline keeps time by sleeping on the caller's thread.
        // computation() is looked up on each use, because tests replace it.
        Scheduler clock = chosen == null || chosen.equals(Schedulers.trampoline()) ? Schedulers.computation() : chosen;
        long nanos = NANOSECONDS.convert(delay);
        long start = clock.now(NANOSECONDS);
        Runnable cancel = submit(clock, task, nanos);
        return new Scheduled() {
            @Override
            public void run() {
                cancel.run();
            }

            @Override
            public boolean isLost() {
                return clock.now(NANOSECONDS) - start - OVERDUE_NANOS > nanos;
            }
        };
    }

    @Override
    public long nanoTime() {
        return Schedulers.computation().now(NANOSECONDS);
    }

    @Override
    public Connector connector(boolean inherits) {
        return new Connector() {
            @Override
            public <T> void connect(Publisher<? extends T> source, Subscriber<T> subscriber) {
                source.subscribe(new NativeSubscriber<>(subscriber));
            }
        };
    }

    /**
     * Schedules a task and returns what cancels it.
     *
     * @throws RejectedExecutionException if the scheduler will never run the task
     */
    static Runnable submit(Scheduler scheduler, Runnable task, long delayNanos) {
        // The task, its cancellation and its rejection race for one claim.
        AtomicBoolean claimed = new AtomicBoolean();
        Runnable unlessWithdrawn = () -> {
            if (claimed.compareAndSet(false, true)) {
                task.run();
            }
        };
        Disposable scheduled = delayNanos == 0
                ? scheduler.scheduleDirect(unlessWithdrawn)
                : scheduler.scheduleDirect(unlessWithdrawn, delayNanos, NANOSECONDS);

        // A scheduler does not throw when it refuses a task: it returns a handle that is already disposed.
        if (scheduled.isDisposed() && claimed.compareAndSet(false, true)) {
            throw new RejectedExecutionException("The scheduler refused a task: it is shut down or full.");
        }
        // Disposing of a running task interrupts its thread, which by then may be serving other subscribers.
        return () -> {
            if (claimed.compareAndSet(false, true)) {
                scheduled.dispose();
            }
        };
    }
}
