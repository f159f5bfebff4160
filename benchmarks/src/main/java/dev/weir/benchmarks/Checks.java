package dev.weir.benchmarks;

/** Ends a benchmark whose result is wrong, so that no time is reported for it. */
public final class Checks {
    private Checks() {}

    public static void expect(String what, long expected, long actual) {
        if (actual != expected) {
            throw new IllegalStateException(what + " is " + actual + ", but should be " + expected + ".");
        }
    }
}
