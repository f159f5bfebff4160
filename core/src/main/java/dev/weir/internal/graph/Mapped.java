package dev.weir.internal.graph;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A derived node that applies a function to the value of one input. The function may read other signals too. */
public final class Mapped extends Derived {
    final Producer input;
    final Function<@Nullable Object, ? extends @Nullable Object> function;

    public Mapped(Producer input, Function<@Nullable Object, ? extends @Nullable Object> function) {
        super(input.kernel, null);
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
    public String kind() {
        return "map";
    }
}
