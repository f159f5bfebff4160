package dev.weir.internal.turn;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Looks after tasks on somebody else's scheduler, which drops them in silence when it is shut down or full. The graph's
 * executor runs those that are lost. One timer serves them all, and only while there are any. Any thread may call.
 */
public final class LostTimers {
    private static final Duration PERIOD = Duration.ofMillis(250);

    private final Workers workers;
    private final Turns turns;
    private final Map<Entry, BooleanSupplier> watched = new ConcurrentHashMap<>();
    private final AtomicBoolean running = new AtomicBoolean();

    public LostTimers(Workers workers, Turns turns) {
        this.workers = workers;
        this.turns = turns;
    }

    /** The task as it is to be given to the scheduler. */
    public Entry entryFor(Runnable task) {
        return new Entry(task);
    }

    private void start() {
        if (!running.get() && running.compareAndSet(false, true)) {
            workers.schedule(this::sweep, PERIOD);
        }
    }

    private void sweep() {
        watched.forEach((entry, isLost) -> {
            try {
                if (isLost.getAsBoolean()) {
                    entry.forget();
                    turns.onExecutor(thread -> entry.run());
                }
            } catch (Throwable error) {
                entry.forget();
                turns.reporter.report(error);
            }
        });
        running.set(false);
        if (!watched.isEmpty()) {
            start();
        }
    }

    /** One task. */
    public final class Entry implements Runnable {
        private final Runnable task;
        private volatile boolean over;

        private Entry(Runnable task) {
            this.task = task;
        }

        /** Has the question asked a few times a second, until the task runs or is forgotten. */
        public void watch(BooleanSupplier isLost) {
            watched.put(this, isLost);
            if (over) {
                watched.remove(this);
            } else {
                start();
            }
        }

        public void forget() {
            over = true;
            watched.remove(this);
        }

        @Override
        public void run() {
            forget();
            task.run();
        }
    }
}
