package dev.weir.benchmarks.threads;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits without sleeping, since a sleep's granularity would show in the measured time. */
final class Spin {
    private Spin() {}

    @SuppressWarnings("ThreadPriorityCheck") // there may be more threads than cores
    static void until(String what, BooleanSupplier done) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Waited 30 seconds for " + what + ".");
            }
            Thread.yield();
        }
    }
}
