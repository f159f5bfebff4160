package dev.weir.internal.time;

import dev.weir.internal.turn.Reporter;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The world's side of a {@link RunningClock}: the source of its time, and its one timer.
 *
 * <p>Turns say what they {@linkplain #want want}, and the timer is {@linkplain #adjust adjusted} after them, because a
 * scheduler is not to be called in a turn. Several threads may be at that point together, so one does the work for all.
 * That is what keeps the timers to one.
 */
public final class Timekeeper {
    /** Has work done in a turn after a delay, and returns what cancels it. */
    @FunctionalInterface
    public interface Scheduler {
        Runnable schedule(Runnable work, Duration delay);
    }

    /** Schedulers count in nanoseconds, and overflow. A deadline that is further off takes several timers in a row. */
    private static final Duration LONGEST_DELAY = Duration.ofDays(365);

    private final Supplier<Instant> source;
    private final Scheduler scheduler;
    private final Scheduler fallback;
    private final Reporter reporter;

    /** How many calls of {@link #adjust} are still to be seen to. The one that finds none does the work. */
    private final AtomicInteger adjustments = new AtomicInteger();

    private volatile @Nullable Order wanted;

    // Only for the thread that adjusts.
    private @Nullable Order placed;
    private @Nullable Runnable cancel;
    private boolean schedulerIsDown;

    /** Only for turns. */
    private boolean sourceIsDown;

    /** The fallback sets the timers that the scheduler refuses. */
    public Timekeeper(Supplier<Instant> source, Scheduler scheduler, Scheduler fallback, Reporter reporter) {
        this.source = source;
        this.scheduler = scheduler;
        this.fallback = fallback;
        this.reporter = reporter;
    }

    /** The source's time, from any thread. It throws what the source throws. */
    Instant read() {
        return Objects.requireNonNull(source.get(), "The graph's TimeSource returned null from now()");
    }

    /** In a turn: the time that follows the given one, which is never earlier. A source that fails is reported once. */
    Instant readAfter(Instant last) {
        try {
            Instant time = read();
            sourceIsDown = false;
            return time.isAfter(last) ? time : last;
        } catch (Throwable error) {
            if (!sourceIsDown) {
                sourceIsDown = true;
                reporter.report(error);
            }
            return last;
        }
    }

    /** In a turn: replaces the timer that is wanted, with none for null. */
    void want(@Nullable Order order) {
        wanted = order;
    }

    /** Outside a turn, from any thread: has the timer be the one that is wanted. It never waits. */
    void adjust() {
        if (adjustments.getAndIncrement() != 0) {
            return;
        }
        for (int seen = 1; seen != 0; seen = adjustments.addAndGet(-seen)) {
            Order order = wanted;
            if (order != placed) {
                placed = order;
                reportingErrors(this::cancelTimer);
                if (order != null) {
                    reportingErrors(() -> cancel = setTimer(order));
                }
            }
        }
    }

    private void cancelTimer() {
        Runnable last = cancel;
        cancel = null;
        if (last != null) {
            last.run();
        }
    }

    /** An error that left {@link #adjust} would leave it taken for good. */
    private void reportingErrors(Runnable step) {
        try {
            step.run();
        } catch (Throwable error) {
            reporter.report(error);
        }
    }

    private Runnable setTimer(Order order) {
        Duration delay = delayOf(order);
        try {
            Runnable cancels = scheduler.schedule(order::ring, delay);
            schedulerIsDown = false;
            return cancels;
        } catch (Throwable refusal) {
            if (!schedulerIsDown) {
                schedulerIsDown = true;
                reporter.report(refusal);
            }
            return fallback.schedule(order::ring, delay);
        }
    }

    /** By the source's own time, which is behind the graph's if it was set back. */
    private Duration delayOf(Order order) {
        Duration delay = Instants.between(readOr(order.madeAt), order.when);
        return delay.isNegative() ? Duration.ZERO : delay.compareTo(LONGEST_DELAY) > 0 ? LONGEST_DELAY : delay;
    }

    /** The source's time, from any thread. If the source fails, that is left for a turn to report. */
    Instant readOr(Instant otherwise) {
        try {
            return read();
        } catch (Throwable error) {
            return otherwise;
        }
    }

    /** A timer that a turn has asked for. Two for the same instant differ: the first may have rung early. */
    static final class Order {
        final Instant when;
        private final Instant madeAt;
        private final Consumer<Order> onRing;

        Order(Instant when, Instant madeAt, Consumer<Order> onRing) {
            this.when = when;
            this.madeAt = madeAt;
            this.onRing = onRing;
        }

        private void ring() {
            onRing.accept(this);
        }
    }
}
