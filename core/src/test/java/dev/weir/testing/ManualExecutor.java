package dev.weir.testing;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** Queues tasks until the test runs them, and can be told to refuse them. */
public final class ManualExecutor implements Executor {
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private volatile Throwable refusal;

    @Override
    public void execute(Runnable task) {
        Throwable error = refusal;
        Throwables.throwIf(error != null, error);
        tasks.add(task);
    }

    public int queued() {
        return tasks.size();
    }

    /** Runs the oldest task on the calling thread; there must be one. */
    public void runNext() {
        tasks.remove().run();
    }

    /** Runs tasks on the calling thread until none is left, those that they add included. */
    public void runAll() {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
    }

    /** Makes {@link #execute} throw {@code error} until {@link #accept} is called. */
    public void refuseWith(Throwable error) {
        refusal = error;
    }

    public void accept() {
        refusal = null;
    }
}
