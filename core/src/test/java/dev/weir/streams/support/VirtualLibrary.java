package dev.weir.streams.support;

import dev.weir.streams.StreamLibrary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A stream library whose clock moves when the test says so, with an overflow error and an error hook of its own. */
public class VirtualLibrary implements StreamLibrary {
    /** This library's overflow error. */
    public static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Overflow(String message) {
            super(message);
        }
    }

    private record Timer(Duration due, long sequence, Runnable task) {}

    private final NavigableSet<Timer> timers =
            new TreeSet<>(Comparator.comparing(Timer::due).thenComparingLong(Timer::sequence));
    private final List<Throwable> undelivered = new ArrayList<>();
    private Duration now = Duration.ZERO;
    private long scheduled;

    @Override
    public Throwable overflow(String message) {
        return new Overflow(message);
    }

    @Override
    public synchronized void undeliverable(Throwable error) {
        undelivered.add(error);
    }

    @Override
    public synchronized Runnable schedule(Runnable task, Duration delay) {
        Timer timer = new Timer(now.plus(delay), scheduled++, task);
        timers.add(timer);
        return () -> cancel(timer);
    }

    @Override
    public long nanoTime() {
        return now().toNanos();
    }

    /** Moves the clock, running each timer that falls due on the calling thread. */
    public void advanceMillis(long millis) {
        Duration until = now().plusMillis(millis);
        for (Timer timer = takeDue(until); timer != null; timer = takeDue(until)) {
            timer.task().run();
        }
    }

    public synchronized int pendingTimers() {
        return timers.size();
    }

    /** Returns, and forgets, the errors that had nowhere to go. */
    public synchronized List<Throwable> takeUndelivered() {
        List<Throwable> taken = List.copyOf(undelivered);
        undelivered.clear();
        return taken;
    }

    public synchronized Duration now() {
        return now;
    }

    private synchronized void cancel(Timer timer) {
        timers.remove(timer);
    }

    private synchronized Timer takeDue(Duration until) {
        Timer next = timers.isEmpty() || timers.first().due().compareTo(until) > 0 ? null : timers.pollFirst();
        now = next == null ? until : next.due();
        return next;
    }
}
