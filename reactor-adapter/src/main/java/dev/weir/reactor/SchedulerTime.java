package dev.weir.reactor;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.TimeSource;
import java.time.Duration;
import java.time.Instant;
import reactor.core.scheduler.Scheduler;

/** A scheduler's time and timers, for a graph's clock. */
final class SchedulerTime implements TimeSource {
    private final Scheduler scheduler;
    private final ReactorLibrary timers;

    SchedulerTime(Scheduler scheduler) {
        this.scheduler = scheduler;
        this.timers = new ReactorLibrary(scheduler);
    }

    /**
     * In nanoseconds a real scheduler gives {@code System.nanoTime()}, which is not the date, while a virtual one gives the
     * same time as in milliseconds, only exactly. So the nanoseconds count only if they agree with the milliseconds.
     */
    @Override
    public Instant now() {
        long millis = scheduler.now(MILLISECONDS);
        long nanos = scheduler.now(NANOSECONDS);
        return NANOSECONDS.toMillis(nanos) == millis ? Instant.EPOCH.plusNanos(nanos) : Instant.ofEpochMilli(millis);
    }

    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        return timers.schedule(task, delay);
    }
}
