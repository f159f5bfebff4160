package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A derived node that applies a function to the values of two inputs. The function may read other signals too. */
public final class Combined extends Derived {
    private final Producer input;
    private final Producer other;
    private final BiFunction<@Nullable Object, @Nullable Object, ? extends @Nullable Object> function;

    public Combined(
            Producer input,
            Producer other,
            BiFunction<@Nullable Object, @Nullable Object, ? extends @Nullable Object> function) {
        super(input.graph, null);
        this.input = input;
        this.other = other;
        this.function = function;
        startsWith(input);
    }

    /** Both are read whatever the first holds, so that two lookups start together. */
    @Override
    protected @Nullable Object compute() {
        Object first = read(input);
        Object second = read(other);
        if (first instanceof NoValue) {
            return first;
        }
        return second instanceof NoValue ? second : function.apply(first, second);
    }

    @Override
    protected boolean isArgument(Producer source) {
        return source == input || source == other;
    }

    @Override
    public String kind() {
        return "combine";
    }
}
