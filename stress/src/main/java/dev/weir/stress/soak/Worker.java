package dev.weir.stress.soak;

/** A thread that repeats one action until it is stopped, and that must never stand still for long. */
final class Worker {
    private final Verdict verdict;
    private final Thread thread;
    private volatile boolean stopped;
    private volatile long lastProgress = System.nanoTime();

    Worker(String name, Verdict verdict, Runnable action) {
        this.verdict = verdict;
        thread = new Thread(() -> repeat(action), name);
        thread.setUncaughtExceptionHandler((unused, error) -> verdict.fail(error));
        thread.start();
    }

    private void repeat(Runnable action) {
        while (!stopped) {
            action.run();
            lastProgress = System.nanoTime();
        }
    }

    void checkProgress() {
        boolean moving = System.nanoTime() - lastProgress < Verdict.PATIENCE.toNanos();
        verdict.require(moving, "A thread is hung, starved or captured", thread.getName());
    }

    void stop() {
        stopped = true;
        verdict.await(thread.getName() + " has stopped", () -> !thread.isAlive());
    }
}
