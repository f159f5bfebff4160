package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A producer whose state is written from outside. It has no sources, and is never stale. */
public class Writable extends Producer implements Settable {
    /** No later than the stamp with which the node last left its {@linkplain Baselines baseline}. */
    long leftAt;

    private long mutatedAt;

    public Writable(
            GraphState graph,
            @Nullable Object state,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(graph, 0, state, equality);
    }

    /** A node that is frozen from the start. */
    public static Writable constant(GraphState graph, @Nullable Object state) {
        Writable node = new Writable(graph, state, null);
        node.set(FROZEN);
        return node;
    }

    @Override
    public String kind() {
        return "signal";
    }

    @Override
    public void prepareWrite() {
        graph.requireWritable(this, isFrozen());
    }

    @Override
    public final boolean isFrozen() {
        return is(FROZEN);
    }

    @Override
    public final void write(@Nullable Object next) {
        Object before = state;
        long stampBefore = stamp;
        int flagsBefore = flags;
        boolean leaves = baseline == 0 || (graph.baselines.hasReturned(this) && !graph.undo.isOpen());
        boolean tracking = graph.pauseTracking();
        try {
            accept(next);
        } finally {
            graph.resumeTracking(tracking);
        }
        if (stamp != stampBefore) {
            if (leaves) {
                leftAt = stamp;
            }
            graph.undo.wrote(this, before, stampBefore, flagsBefore);
            written();
            if (NoValue.errorOf(next) != null) {
                graph.marker.announceEnd(this);
            }
        }
    }

    private void written() {
        graph.writes++;
        graph.noteWrite();
        graph.marker.markConsumers(this, false);
    }

    @Override
    public final void mutated() {
        mutatedAt = graph.noteMutation();
        touch();
    }

    /** Counts as a change, although the state is the same object. A transaction does not undo it. */
    public final void touch() {
        restamp();
        written();
    }

    @Override
    public final long mutatedAt() {
        return mutatedAt;
    }

    @Override
    public void freeze() {
        graph.undo.wrote(this, state, stamp, flags);
        set(FROZEN);
        written();
        graph.marker.announceFreeze(this);
    }
}
