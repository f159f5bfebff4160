package dev.weir.internal.turn;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Reports a turn that keeps other work waiting for too long. Only work that has to wait {@linkplain #alert alerts} it, so an
 * ordinary turn pays nothing. Its thread ends soon after the last wait.
 */
final class Watchdog {
    private static final long LONGEST_NAP = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long SHORTEST_NAP = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long NO_TURN = -1;

    private final String graphName;
    private final Duration limit;
    private final long limitNanos;
    private final Turns turns;
    private final Reporter reporter;
    private final AtomicBoolean watching = new AtomicBoolean();
    private volatile boolean alerted;

    /** A turn whose own thread has left work for after it, and may be waiting for that. */
    private volatile long awaitedTurn = NO_TURN;

    private volatile long reportedTurn = NO_TURN;

    Watchdog(String graphName, Duration limit, Turns turns, Reporter reporter) {
        this.graphName = graphName;
        this.limit = limit;
        this.limitNanos = TimeUnit.NANOSECONDS.convert(limit);
        this.turns = turns;
        this.reporter = reporter;
    }

    /** To be called by work that is about to wait, or has been left. It neither waits nor throws. */
    void alert() {
        if (alerted || limitNanos == Long.MAX_VALUE) {
            return;
        }
        alerted = true;
        if (watching.compareAndSet(false, true)) {
            try {
                Pool.daemon("weir-" + graphName + "-watchdog", this::watch).start();
            } catch (Throwable noThread) {
                watching.set(false);
                alerted = false;
            }
        }
    }

    void alertFromTurn(long turn) {
        awaitedTurn = turn;
        alert();
    }

    private void watch() {
        do {
            watchUntilQuiet();
            watching.set(false);
        } while (alerted && watching.compareAndSet(false, true));
    }

    private void watchUntilQuiet() {
        long suspect = NO_TURN;
        long since = 0;
        boolean waiting = true;
        while (waiting || alerted) {
            alerted = false;
            LockSupport.parkNanos(this, Math.max(SHORTEST_NAP, Math.min(LONGEST_NAP, limitNanos / 4)));
            Thread.interrupted();
            long turn = turns.turnInProgress();
            waiting = turns.hasWaitingWork() || (turn != NO_TURN && turn == awaitedTurn);
            if (!waiting || turn != suspect) {
                suspect = waiting ? turn : NO_TURN;
                since = System.nanoTime();
            } else if (turn == NO_TURN) {
                waiting = turns.wakeWaiter();
            } else if (turn != reportedTurn && System.nanoTime() - since >= limitNanos) {
                reportedTurn = turn;
                report();
            }
        }
    }

    private void report() {
        Thread holder = turns.holder().thread.get();
        IllegalStateException error = new IllegalStateException("A turn of graph '" + graphName + "' is stuck: it has"
                + " kept other work waiting for more than " + limit.toMillis() + " ms. The stack trace is that of"
                + " thread '" + (holder == null ? "?" : holder.getName()) + "', which holds the graph. A computed, an"
                + " effect or a batch must not block: do slow work in a subscriber or a lookup.");
        if (holder != null) {
            error.setStackTrace(holder.getStackTrace());
        }
        // A handler that calls the graph waits for that turn too, and must not stop the watch.
        Pool.daemon("weir-" + graphName + "-report", () -> reporter.report(error))
                .start();
    }
}
