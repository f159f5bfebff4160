package dev.weir.internal.nodes;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Ownership;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows the node that its {@link Selector} chose. Being two nodes, a change of that one does not rerun the function. */
public final class Bind extends Follower {
    private final Selector selector;

    public Bind(Producer input, Function<@Nullable Object, ?> function, Ownership ownership) {
        super(input.graph);
        this.selector = new Selector(this, input, function, ownership);
        startsWith(selector);
    }

    @Override
    protected @Nullable Object compute() {
        Object chosen = read(selector);
        return chosen instanceof Producer node ? follow(node) : chosen;
    }

    @Override
    public String kind() {
        return "bind";
    }
}
