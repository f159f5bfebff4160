package dev.weir.internal.tables.aggregates;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an aggregate's function makes of a value. */
final class Terms {
    private Terms() {}

    static <T> T of(Function<Object, ? extends @Nullable T> function, String aggregate, Object key, Object value) {
        T term = function.apply(value);
        if (term == null) {
            throw new NullPointerException("The function of " + aggregate + " returned null for key " + key
                    + ". Use filter(...) to leave a key out.");
        }
        return term;
    }
}
