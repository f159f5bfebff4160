package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Producer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A copy of one input with an equality of its own. Marks stop at it until it is known to have changed. */
public final class Cutoff extends Derived {
    private final Producer input;

    public Cutoff(Producer input, BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(input.graph, equality);
        this.input = input;
        actAsCutoff();
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        return read(input);
    }

    @Override
    public String kind() {
        return "cutoff";
    }
}
