package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A producer whose state comes from a function. The {@link Puller} decides when that runs. */
public abstract class Derived extends Producer {
    /** While unobserved, the graph's last write when the node was last found current. */
    long checkedAt = Edge.NEVER;
    /** While active, the node that is waiting for this one. These links are the puller's stack. */
    @Nullable
    Derived waiter;
    /** The hidden first dependency of a node made inside a bind. Once it has failed, this node is invalid. */
    final @Nullable Derived guard;

    /** For a node that user code is creating, on any thread. */
    protected Derived(Kernel kernel, @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        this(kernel, equality, kernel.currentGuard());
        if (kernel.turns.isHeld()) {
            // Tells Nesting which of the running functions created this node.
            stamp = kernel.tick();
        }
    }

    /** For a node that another node creates once and keeps, whoever happens to be running. */
    protected Derived(
            Kernel kernel,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            @Nullable Derived guard) {
        super(kernel, STALE | DIRTY, NoValue.UNSET, equality);
        this.guard = guard;
        if (guard != null) {
            guard.guardsAnother();
        }
    }

    /** Gives the new state, or {@link NoValue#UNCHANGED}. What it throws becomes the state. */
    protected abstract @Nullable Object compute();

    /** Reads a source from {@link #compute}, and depends on it. */
    protected final @Nullable Object read(Producer source) {
        return kernel.puller.read(source, true);
    }

    /** Says before the first run what that will read first, so that a long chain is pulled in a loop and not by nesting. */
    protected final void startsWith(Producer source) {
        if (guard == null) {
            firstSource = new Edge(source, this, Edge.NEVER);
            clear(DIRTY);
        }
    }

    /** Called when the node is put on the puller's stack. */
    protected void beginCheck() {
        cursor = null;
    }

    /**
     * Goes on checking the sources, in order. Returns one that has to be pulled first; or null once the node is known to
     * be dirty or not.
     */
    protected @Nullable Derived check() {
        Edge confirmed = cursor;
        for (Edge edge = confirmed == null ? firstSource : confirmed.nextSource; edge != null; edge = edge.nextSource) {
            Producer source = edge.source;
            boolean stale = kernel.puller.needsPull(source);
            if (stale && !source.is(ACTIVE)) {
                cursor = confirmed;
                return (Derived) source;
            }
            // An active source is a cycle, which the function finds out when it reads it.
            if (stale || edge.hasChanged()) {
                set(DIRTY);
                return null;
            }
            confirmed = edge;
        }
        return null;
    }

    /** Whether nothing can change the node any more. Asked when it is current, and its first source, if any, is frozen. */
    protected boolean canFreeze() {
        for (Edge edge = firstSource; edge != null; edge = edge.nextSource) {
            if (!edge.source.is(FROZEN)) {
                return false;
            }
        }
        return true;
    }

    /** Called after a transaction has put back the node's state and edges. Runs no user code. */
    protected void undone() {}

    /** Called after the end of a turn has put back the node's state, but not its edges. Runs no user code. */
    protected void rewound() {}

    /** Called on a guard for each node that is created under it. */
    protected void guardsAnother() {}

    /** From {@link #compute}: gives the state of a node that will never run again. */
    protected NoValue invalid(String reason) {
        set(INVALID);

        return NoValue.failed(new IllegalStateException("Cannot read " + describe() + ": it is invalid, " + reason));
    }

    /** From {@link #compute}: has the result count as a change, whatever equality says. */
    protected final void forceChange() {
        restamp();
    }

    /** Has the function run at the next pull, and tells the node's consumers. Not for use during a pull. */
    public final void markDirty() {
        set(DIRTY);
        kernel.marker.disturbed(this);
    }

    /** Has the function run at the next pull, for a node that is known not to be current. */
    public final void flagDirty() {
        set(DIRTY);
    }
}
