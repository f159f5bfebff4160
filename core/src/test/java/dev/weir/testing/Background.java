package dev.weir.testing;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.awaitility.Awaitility;

/** Work on a daemon thread of its own, and ways to wait that fail rather than hang. */
public final class Background<T> {
    /** Reached only by a test that is failing, so it can be long enough for a loaded machine. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final FutureTask<T> task;
    private final Thread thread;

    private Background(Callable<T> work, long stackBytes) {
        task = new FutureTask<>(work);
        thread = new Thread(null, task, "test-background", stackBytes);
        thread.setDaemon(true);
        thread.start();
    }

    public static <T> Background<T> call(Callable<T> work) {
        return new Background<>(work, 0);
    }

    public static Background<Void> run(Runnable work) {
        return runWithStack(0, work);
    }

    public static Background<Void> runWithStack(long stackBytes, Runnable work) {
        return new Background<>(
                () -> {
                    work.run();
                    return null;
                },
                stackBytes);
    }

    public static void await(CountDownLatch latch) {
        try {
            if (!latch.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError("The latch never opened");
            }
        } catch (InterruptedException e) {
            throw new AssertionError("Interrupted while waiting for a latch", e);
        }
    }

    public static void awaitUntil(BooleanSupplier condition) {
        Awaitility.await()
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(1))
                .atMost(PATIENCE)
                .until(condition::getAsBoolean);
    }

    public Thread thread() {
        return thread;
    }

    public boolean isDone() {
        return task.isDone();
    }

    /** Waits until the thread is parked, and fails if it finishes instead. */
    public Background<T> awaitParked() {
        awaitUntil(() -> task.isDone()
                || thread.getState() == Thread.State.WAITING
                || thread.getState() == Thread.State.TIMED_WAITING);
        if (task.isDone()) {
            throw new AssertionError("Expected the thread to wait, but it finished with " + join());
        }
        return this;
    }

    /** Returns the result of the work, or throws what it threw. */
    public T join() {
        try {
            return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw Throwables.sneakyThrow(e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            AssertionError stuck = new AssertionError("The thread did not finish; this trace shows where it is", e);
            stuck.setStackTrace(thread.getStackTrace());
            throw stuck;
        }
    }
}
