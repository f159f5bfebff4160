package dev.weir.internal.turn;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A graph's own daemon threads: its default executor and its timer. They start on need and end when idle, so there is
 * nothing to shut down and a dropped graph leaves none behind.
 *
 * <p>The pool grows rather than queues, because a subscriber may block any of its threads. It is not a
 * {@code ThreadPoolExecutor}, whose {@code execute} takes a lock, because event loops hand work to it.
 */
public final class Workers implements Executor {
    private static final long IDLE_MILLIS = 500;

    private final String name;
    private final SynchronousQueue<Runnable> idle = new SynchronousQueue<>();
    private final AtomicReference<@Nullable ScheduledThreadPoolExecutor> timer = new AtomicReference<>();
    private volatile boolean retired;

    public Workers(String graphName) {
        this.name = "weir-" + graphName;
    }

    @Override
    public void execute(Runnable work) {
        if (!idle.offer(work)) {
            AtomicReference<@Nullable Runnable> first = new AtomicReference<>(work);
            daemon(name + "-worker", () -> work(first)).start();
        }
    }

    /** Runs {@code work} on the timer's thread after the delay, and returns what cancels it. */
    public Runnable schedule(Runnable work, Duration delay) {
        Future<?> future = timer().schedule(work, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
        return () -> future.cancel(false);
    }

    /** Ends idle threads now, and busy ones as soon as they finish. Work that still comes is run all the same. */
    public void retire() {
        retired = true;
        boolean woke;
        do {
            woke = idle.offer(() -> {});
        } while (woke);
        ScheduledThreadPoolExecutor current = timer.get();
        if (current != null) {
            current.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
        }
    }

    private void work(AtomicReference<@Nullable Runnable> first) {
        Runnable work = first.getAndSet(null);
        while (work != null) {
            work.run();
            work = null; // Not kept alive during the wait.
            work = next();
        }
    }

    private @Nullable Runnable next() {
        try {
            return retired ? null : idle.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return null;
        }
    }

    private ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor current = timer.get();
        if (current != null) {
            return current;
        }
        String threadName = name + "-timer";
        ScheduledThreadPoolExecutor made = new ScheduledThreadPoolExecutor(1, work -> daemon(threadName, work));
        made.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        made.allowCoreThreadTimeOut(true);
        made.setRemoveOnCancelPolicy(true);
        ScheduledThreadPoolExecutor earlier = timer.compareAndExchange(null, made);
        return earlier == null ? made : earlier;
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setDaemon(true);
        return thread;
    }
}
