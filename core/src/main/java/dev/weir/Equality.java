package dev.weir;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a new value counts as unchanged, in which case the signal keeps the old one. It runs untracked inside a
 * turn, and only ever compares values: never a pending or failed state.
 *
 * @param <T> the type of the values
 */
@FunctionalInterface
public interface Equality<T extends @Nullable Object> {
    /**
     * Compares two values.
     *
     * @param a the older value
     * @param b the newer value
     * @return whether going from one to the other is no change
     */
    boolean equal(T a, T b);

    /**
     * The default.
     *
     * @param <T> the type of the values
     * @return equality by {@link Objects#equals}
     */
    static <T extends @Nullable Object> Equality<T> natural() {
        return Objects::equals;
    }

    /**
     * For large values that are replaced whenever they change.
     *
     * @param <T> the type of the values
     * @return equality by {@code ==}
     */
    static <T extends @Nullable Object> Equality<T> identity() {
        return (a, b) -> a == b;
    }

    /**
     * Makes every write or result a change.
     *
     * @param <T> the type of the values
     * @return an equality that never holds
     */
    static <T extends @Nullable Object> Equality<T> never() {
        return (a, b) -> false;
    }

    /**
     * Compares by a key. A null value has no key, and equals only null.
     *
     * @param <T> the type of the values
     * @param key gives the part of a value that matters
     * @return equality of the keys, by {@link Objects#equals}
     */
    static <T extends @Nullable Object> Equality<T> by(Function<? super T, ? extends @Nullable Object> key) {
        requireNonNull(key, "key must not be null");
        return (a, b) -> (a == null || b == null) ? a == b : Objects.equals(key.apply(a), key.apply(b));
    }

    /**
     * Ignores small moves. They are measured from the value that was kept, so they add up to a change in the end. Null,
     * NaN and the infinities each equal only themselves.
     *
     * @param <T> the type of the values, which are compared as doubles
     * @param tolerance the greatest difference that is no change
     * @return the equality
     * @throws IllegalArgumentException if the tolerance is negative or NaN
     */
    static <T extends @Nullable Number> Equality<T> within(double tolerance) {
        if (!(tolerance >= 0)) {
            throw new IllegalArgumentException("tolerance must be zero or more, but is " + tolerance);
        }
        return (a, b) -> {
            if (a == null || b == null) {
                return a == null && b == null;
            }
            double x = a.doubleValue();
            double y = b.doubleValue();
            return Double.compare(x, y) == 0 || Math.abs(x - y) <= tolerance;
        };
    }
}
