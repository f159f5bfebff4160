package dev.weir.internal.turn;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TransferQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Daemon threads that start on need and end when idle. The pool grows to its limit before it queues, because a subscriber
 * may block any of its threads. It is not a {@code ThreadPoolExecutor}, whose {@code execute} takes a lock, because event
 * loops hand work to it.
 */
final class Pool implements Executor {
    static final long IDLE_MILLIS = 500;

    private final String threadName;
    private final int limit;
    private final AtomicInteger threads = new AtomicInteger();
    private final TransferQueue<Runnable> waiting = new LinkedTransferQueue<>();
    private volatile boolean retired;

    Pool(String threadName, int limit) {
        this.threadName = threadName;
        this.limit = limit;
    }

    /** The thread forgets its work on starting it. Since Java 21 it would otherwise keep that even after it has ended. */
    static Thread daemon(String name, Runnable work) {
        AtomicReference<@Nullable Runnable> once = new AtomicReference<>(work);
        Thread thread =
                new Thread(null, () -> requireNonNull(once.getAndSet(null)).run(), name, 0, false);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void execute(Runnable work) {
        if (!tryStart(work)) {
            waiting.add(work);
            tryStart(Pool::lookAgain); // The last thread may have ended meanwhile.
        }
    }

    /** Gives the work a thread now, unless all are busy. */
    boolean tryStart(Runnable work) {
        if (waiting.tryTransfer(work)) {
            return true;
        }
        if (threads.getAndUpdate(count -> Math.min(count + 1, limit)) == limit) {
            return false;
        }
        AtomicReference<@Nullable Runnable> first = new AtomicReference<>(work);
        try {
            daemon(threadName, () -> work(first)).start();
        } catch (Throwable error) {
            threads.decrementAndGet();
            throw error;
        }
        return true;
    }

    /** Ends idle threads now, and busy ones as soon as they finish. Work that still comes is run all the same. */
    void retire() {
        retired = true;
        boolean woke;
        do {
            woke = waiting.tryTransfer(Pool::lookAgain);
        } while (woke);
    }

    /** Work that only makes a thread look at what is waiting. */
    private static void lookAgain() {}

    private void work(AtomicReference<@Nullable Runnable> first) {
        try {
            Runnable work = first.getAndSet(null);
            while (work != null) {
                work.run();
                work = null; // Not kept alive during the wait.
                work = next();
            }
        } finally {
            threads.decrementAndGet();
            if (!waiting.isEmpty()) {
                tryStart(Pool::lookAgain);
            }
        }
    }

    private @Nullable Runnable next() {
        Thread.interrupted(); // What one subscriber left set is not meant for the next.
        try {
            return waiting.poll(retired ? 0 : IDLE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return null;
        }
    }
}
