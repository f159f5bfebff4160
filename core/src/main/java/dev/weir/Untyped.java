package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.nodes.Total;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Passes the user's typed functions to the kernel, which holds every state as an {@code Object}. The casts are safe
 * because a node's values only ever come from, and go to, the typed handle that it was made for.
 */
@SuppressWarnings("unchecked")
final class Untyped {
    private Untyped() {}

    @SuppressWarnings("TypeParameterUnusedInFormals") // The caller names the same interface, without its types.
    static <F> F cast(Object fn, String argument) {
        return (F) requireNonNull(fn, () -> argument + " must not be null");
    }

    static Function<@Nullable Object, @Nullable Object> function(Function<?, ?> fn, String argument) {
        return (Function<@Nullable Object, @Nullable Object>) requireNonNull(fn, () -> argument + " must not be null");
    }

    static BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> biFunction(
            BiFunction<?, ?, ?> fn, String argument) {
        return (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>)
                requireNonNull(fn, () -> argument + " must not be null");
    }

    static <T extends @Nullable Object> BiPredicate<@Nullable Object, @Nullable Object> equality(Equality<T> equality) {
        requireNonNull(equality, "equality must not be null");
        return (before, after) -> equality.equal(NoValue.<T>asValue(before), NoValue.<T>asValue(after));
    }

    static Total total(@Nullable Object zero, BiFunction<?, ?, ?> add, BiFunction<?, ?, ?> remove) {
        return new Total(zero, biFunction(add, "add"), biFunction(remove, "remove"));
    }

    static Predicate<@Nullable Object> test(Predicate<?> test) {
        return (Predicate<@Nullable Object>) requireNonNull(test, "test must not be null");
    }
}
