package dev.weir.internal.nodes;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** Follows its input, but shows the last value it has seen while that is pending. */
public final class KeepLast extends Follower {
    private final Producer input;
    private final LastReady kept;

    public KeepLast(Producer input) {
        super(input.graph);
        this.input = input;
        this.kept = new LastReady(input);
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = follow(input);
        if (input.is(ACTIVE)) {
            return state;
        }
        Object last = read(kept);
        return state == NoValue.PENDING ? last : state;
    }

    @Override
    public String kind() {
        return "keepLast";
    }
}
