package dev.weir.stress.soak;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Keeps the first fault of a run, and turns it into the exit status. */
final class Verdict {
    /** How long a thread may go without progress, or a last value take to arrive, before that counts as a hang. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private final AtomicReference<Throwable> fault = new AtomicReference<>();

    void fail(Throwable error) {
        fault.compareAndSet(null, error);
    }

    void require(boolean condition, String rule, Object evidence) {
        if (!condition) {
            fail(new AssertionError(rule + ": " + evidence));
        }
    }

    /** Waits for the condition without calling the graph, since a call could repair a lost wake-up. */
    void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            require(System.nanoTime() - deadline < 0, "Gave up waiting until", what);
            exitIfFailed();
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    void exitIfFailed() {
        Throwable error = fault.get();
        if (error == null) {
            return;
        }
        Thread.getAllStackTraces().forEach((thread, frames) -> {
            System.err.println(thread.getName() + " " + thread.getState());
            Stream.of(frames).limit(8).forEach(frame -> System.err.println("    at " + frame));
        });
        System.err.print("FAILED: ");
        error.printStackTrace();
        System.exit(1);
    }
}
