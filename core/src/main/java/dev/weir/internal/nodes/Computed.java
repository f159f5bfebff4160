package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphState;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A derived node with any function of the user's. */
public final class Computed extends Derived {
    private final Supplier<? extends @Nullable Object> function;

    public Computed(
            GraphState graph,
            Supplier<? extends @Nullable Object> function,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(graph, equality);
        this.function = function;
    }

    @Override
    protected @Nullable Object compute() {
        return function.get();
    }

    @Override
    public String kind() {
        return "computed";
    }
}
