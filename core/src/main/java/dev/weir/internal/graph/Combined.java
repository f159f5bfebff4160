package dev.weir.internal.graph;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A derived node that applies a function to the values of two inputs. The function may read other signals too. */
public final class Combined extends Plain {
    private final Producer other;
    private final BiFunction<@Nullable Object, @Nullable Object, ? extends @Nullable Object> function;

    public Combined(
            Producer input,
            Producer other,
            BiFunction<@Nullable Object, @Nullable Object, ? extends @Nullable Object> function) {
        super(input, other, null);
        this.other = other;
        this.function = function;
    }

    @Override
    @Nullable
    Object apply() {
        return function.apply(input.state, other.state);
    }

    @Override
    public String kind() {
        return "combine";
    }
}
