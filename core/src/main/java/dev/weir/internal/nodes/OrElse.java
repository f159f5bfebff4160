package dev.weir.internal.nodes;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** Follows its input, but shows a fixed value while that is pending. */
public final class OrElse extends Follower {
    private final Producer input;
    private final @Nullable Object whilePending;

    public OrElse(Producer input, @Nullable Object whilePending) {
        super(input.graph);
        this.input = input;
        this.whilePending = whilePending;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = follow(input);
        return state == NoValue.PENDING ? whilePending : state;
    }

    @Override
    public String kind() {
        return "orElse";
    }
}
