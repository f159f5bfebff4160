package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A derived node that applies a function to the value of one input. The function may read other signals too. */
public final class Mapped extends Derived {
    private final Producer input;
    private final Function<@Nullable Object, ? extends @Nullable Object> function;

    public Mapped(Producer input, Function<@Nullable Object, ? extends @Nullable Object> function) {
        super(input.graph, null);
        this.input = input;
        this.function = function;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(input);
        return state instanceof NoValue ? state : function.apply(state);
    }

    @Override
    protected boolean isArgument(Producer source) {
        return source == input;
    }

    @Override
    public String kind() {
        return "map";
    }
}
