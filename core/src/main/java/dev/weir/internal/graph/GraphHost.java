package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** All that propagation asks of the rest of a graph. */
public interface GraphHost {
    /** The state that a function has when it throws this. */
    NoValue stateFor(Throwable thrown);

    /** Runs the action later in this turn, outside any pull. */
    void defer(Runnable action);

    /** The {@link Derived#guard} for a node that is created now, in a turn. */
    @Nullable
    Derived currentGuard();
}
