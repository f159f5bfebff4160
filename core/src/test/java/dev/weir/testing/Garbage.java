package dev.weir.testing;

import java.lang.ref.WeakReference;
import java.util.function.BooleanSupplier;

/** Waits for the garbage collector. */
public final class Garbage {
    private Garbage() {}

    /** Collects until the referent has gone, and fails if it stays. */
    public static void awaitCollected(WeakReference<?> reference) {
        collectUntil(() -> reference.refersTo(null));
    }

    /** Collects until {@code condition} holds, and fails if it never does. */
    public static void collectUntil(BooleanSupplier condition) {
        Background.awaitUntil(() -> {
            System.gc();
            return condition.getAsBoolean();
        });
    }

    /** Returns once a collection has cleared weak references, to show that something else survives one. */
    public static void collect() {
        awaitCollected(new WeakReference<>(new Object()));
    }
}
