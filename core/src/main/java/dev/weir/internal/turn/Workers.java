package dev.weir.internal.turn;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A graph's own daemon threads: its default executor and its timer. They start on need and end when idle, so there is
 * nothing to shut down and a dropped graph leaves none behind.
 */
public final class Workers implements Executor {
    private static final int MAX_THREADS = 256;

    private final String name;
    private final Pool pool;

    /** Runs turns while the pool is busy. It calls no subscriber, so none can block it. */
    private final Pool spare;

    private final AtomicReference<@Nullable ScheduledThreadPoolExecutor> timer = new AtomicReference<>();

    public Workers(String graphName) {
        this.name = "weir-" + graphName;
        this.pool = new Pool(name + "-worker", MAX_THREADS);
        this.spare = new Pool(name + "-turns", 1);
    }

    @Override
    public void execute(Runnable work) {
        pool.execute(work);
    }

    /** Runs {@code work} now if a thread is to be had, and otherwise {@code turnsOnly}, which must call no subscriber. */
    void executeOr(Runnable work, Runnable turnsOnly) {
        if (!pool.tryStart(work)) {
            spare.execute(turnsOnly);
        }
    }

    /** Runs {@code work} on the timer's thread after the delay, and returns what cancels it. */
    public Runnable schedule(Runnable work, Duration delay) {
        Future<?> future = timer().schedule(work, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
        return () -> future.cancel(false);
    }

    /** Ends idle threads now, and busy ones as soon as they finish. Work that still comes is run all the same. */
    public void retire() {
        pool.retire();
        spare.retire();
        ScheduledThreadPoolExecutor current = timer.get();
        if (current != null) {
            current.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
        }
    }

    private ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor current = timer.get();
        if (current != null) {
            return current;
        }
        String threadName = name + "-timer";
        ScheduledThreadPoolExecutor made = new ScheduledThreadPoolExecutor(1, work -> Pool.daemon(threadName, work));
        made.setKeepAliveTime(Pool.IDLE_MILLIS, TimeUnit.MILLISECONDS);
        made.allowCoreThreadTimeOut(true);
        made.setRemoveOnCancelPolicy(true);
        ScheduledThreadPoolExecutor earlier = timer.compareAndExchange(null, made);
        return earlier == null ? made : earlier;
    }
}
