package dev.weir.testing;

import dev.weir.TimeSource;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A time source that moves when the test says so, and counts what a graph asks of it. */
public class VirtualTime implements TimeSource {
    private final List<Timer> timers = new ArrayList<>();
    private Instant now;
    private int readings;
    private int timersEverSet;
    private int mostTimersAtOnce;

    public VirtualTime(Instant start) {
        this.now = start;
    }

    @Override
    public synchronized Instant now() {
        readings++;
        return now;
    }

    @Override
    public synchronized Runnable schedule(Runnable task, Duration delay) {
        Timer timer = new Timer(now.plus(delay), task);
        timers.add(timer);
        timersEverSet++;
        mostTimersAtOnce = Math.max(mostTimersAtOnce, timers.size());
        return () -> cancel(timer);
    }

    /** Moves the time, stopping to run each timer on the calling thread as it falls due. */
    public void runUntil(Instant end) {
        for (Timer timer = takeDue(end); timer != null; timer = takeDue(end)) {
            timer.task.run();
        }
    }

    /** Sets the time, forwards or back, and runs no timer: they are late. */
    public synchronized void jumpTo(Instant time) {
        now = time;
    }

    /** Runs the next timer, although its time has not come. */
    public void ringEarly() {
        Timer timer;
        synchronized (this) {
            timer = timers.remove(0);
        }
        timer.task.run();
    }

    /** When the timers that are set will ring. */
    public synchronized List<Instant> timers() {
        return timers.stream().map(timer -> timer.due).toList();
    }

    public synchronized int readings() {
        return readings;
    }

    public synchronized int timersEverSet() {
        return timersEverSet;
    }

    public synchronized int mostTimersAtOnce() {
        return mostTimersAtOnce;
    }

    private synchronized void cancel(Timer timer) {
        timers.remove(timer);
    }

    private synchronized Timer takeDue(Instant end) {
        Timer next = timers.stream()
                .filter(timer -> !timer.due.isAfter(end))
                .min(Comparator.comparing(timer -> timer.due))
                .orElse(null);
        timers.remove(next);
        Instant reached = next == null ? end : next.due;
        now = reached.isAfter(now) ? reached : now;
        return next;
    }

    private static final class Timer {
        final Instant due;
        final Runnable task;

        Timer(Instant due, Runnable task) {
            this.due = due;
            this.task = task;
        }
    }
}
