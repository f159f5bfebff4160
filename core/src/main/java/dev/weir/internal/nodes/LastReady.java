package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/**
 * The last value that a pull has found in the input; pending until there is one. That memory is the node's state, so
 * whatever takes a change back takes the memory back too.
 */
final class LastReady extends Derived {
    private final Producer input;

    @SuppressWarnings("ReferenceEquality") // Which values are equal is for the input to say.
    LastReady(Producer input) {
        super(input.graph, (before, after) -> before == after, null);
        this.input = input;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(input);
        if (!(state instanceof NoValue)) {
            if (graph.baselines.stateBefore(input) instanceof NoValue) {
                graph.host.defer(this::keepIfCurrent);
            }
            return state;
        }
        // If the input has only come back to having no value, the one in between never was.
        Object kept = graph.baselines.hasReturned(input) ? graph.baselines.stateBefore(this) : state();
        return kept == NoValue.UNSET ? NoValue.PENDING : kept;
    }

    /** Deferred work runs before the next effect. A value that is current then is there to be acted on, and so counts. */
    private void keepIfCurrent() {
        if (isCurrent()) {
            graph.baselines.rebase(this);
        }
    }

    @Override
    public String kind() {
        return "last ready";
    }
}
