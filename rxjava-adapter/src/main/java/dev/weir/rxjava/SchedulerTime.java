package dev.weir.rxjava;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.TimeSource;
import io.reactivex.rxjava3.core.Scheduler;
import java.time.Duration;
import java.time.Instant;

/** A scheduler's time and timers, for a graph's clock. */
final class SchedulerTime implements TimeSource {
    private final Scheduler scheduler;
    private final RxLibrary timers;

    SchedulerTime(Scheduler scheduler) {
        this.scheduler = scheduler;
        this.timers = new RxLibrary(scheduler);
    }

    /** Unlike Reactor's, a scheduler of RxJava's tells the same time in every unit. */
    @Override
    public Instant now() {
        return Instant.EPOCH.plusNanos(scheduler.now(NANOSECONDS));
    }

    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        return timers.schedule(task, delay);
    }
}
