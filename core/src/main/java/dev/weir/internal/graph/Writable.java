package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A producer whose state is written from outside. It has no sources, and is never stale. */
public class Writable extends Producer implements Settable {
    private long mutatedAt;

    public Writable(
            Kernel kernel, @Nullable Object state, @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(kernel, 0, state, equality);
    }

    /** A node that is frozen from the start. */
    public static Writable constant(Kernel kernel, @Nullable Object state) {
        Writable node = new Writable(kernel, state, null);
        node.set(FROZEN);
        return node;
    }

    @Override
    public String kind() {
        return "signal";
    }

    @Override
    public void prepareWrite() {
        kernel.requireWritable(this, isFrozen());
    }

    @Override
    public final boolean isFrozen() {
        return is(FROZEN);
    }

    @Override
    public final void write(@Nullable Object next) {
        Object before = state;
        long stampBefore = stamp;
        boolean changed;
        boolean tracking = kernel.tracker.pause();
        try {
            changed = accept(next);
        } finally {
            kernel.tracker.resume(tracking);
        }
        if (changed) {
            kernel.undo.wrote(this, before, stampBefore);
            kernel.marker.written(this);
            if (NoValue.errorOf(next) != null) {
                kernel.marker.wakeReceivers(this);
            }
        }
    }

    @Override
    public final void mutated() {
        mutatedAt = kernel.noteMutation();
        touch();
    }

    /** Counts as a change, although the state is the same object. A transaction does not undo it. */
    public final void touch() {
        restamp();
        kernel.marker.written(this);
    }

    @Override
    public final long mutatedAt() {
        return mutatedAt;
    }

    @Override
    public void freeze() {
        kernel.undo.wrote(this, state, stamp);
        set(FROZEN);
        kernel.marker.written(this);
        kernel.marker.wakeReceiversBehind(this);
    }
}
