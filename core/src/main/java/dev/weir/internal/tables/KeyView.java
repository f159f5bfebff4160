package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The entry of a table that can look a key up. */
final class KeyView extends View {
    private final Function<Object, @Nullable Object> stateOf;

    KeyView(
            Index index,
            @Nullable Derived guard,
            Readers list,
            Object key,
            Function<Object, @Nullable Object> stateOf) {
        super(index, null, guard, list, key);
        this.stateOf = stateOf;
    }

    @Override
    @Nullable
    Object lookUp() {
        return stateOf.apply(topic());
    }

    @Override
    public String kind() {
        return "entry";
    }
}
