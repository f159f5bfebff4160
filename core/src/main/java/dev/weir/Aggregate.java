package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.tables.aggregates.Accumulator;
import dev.weir.internal.tables.aggregates.Both;
import dev.weir.internal.tables.aggregates.DecimalSum;
import dev.weir.internal.tables.aggregates.DistinctCount;
import dev.weir.internal.tables.aggregates.DoubleSum;
import dev.weir.internal.tables.aggregates.Finished;
import dev.weir.internal.tables.aggregates.Folding;
import dev.weir.internal.tables.aggregates.Least;
import dev.weir.internal.tables.aggregates.LongSum;
import dev.weir.internal.tables.aggregates.Reduction;
import dev.weir.internal.tables.aggregates.Sorted;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A way to sum up values that come and go, for {@link SignalMap#aggregate} and {@link Groups#aggregate}. The names are
 * those of {@link java.util.stream.Collectors}, and so are the results for no values. An aggregate is immutable, and may
 * serve many maps.
 *
 * <p>Its functions are untracked and must be pure: a value is asked for its term again when it leaves. If one throws for a
 * value, or gives a null term, the result is failed until that value has changed or gone. A change costs O(1) unless a
 * method says otherwise.
 *
 * @param <V> the type of the values
 * @param <R> the type of the result
 */
public final class Aggregate<V, R extends @Nullable Object> {
    final Accumulator.Factory factory;

    private Aggregate(Accumulator.Factory factory) {
        this.factory = factory;
    }

    /**
     * Counts the values.
     *
     * @param <V> the type of the values
     * @return the aggregate
     */
    public static <V> Aggregate<V, Long> counting() {
        return summingLong(value -> 1);
    }

    /**
     * Counts the terms that differ by {@code equals}.
     *
     * @param <V> the type of the values
     * @param term gives a value's term
     * @return the aggregate
     */
    public static <V> Aggregate<V, Long> countingDistinct(Function<? super V, ?> term) {
        Function<Object, @Nullable Object> untyped = Untyped.cast(term, "term");
        return new Aggregate<>(undo -> new DistinctCount(untyped));
    }

    /**
     * Adds up longs. The sum wraps around on overflow.
     *
     * @param <V> the type of the values
     * @param term gives a value's term
     * @return the aggregate
     */
    public static <V> Aggregate<V, Long> summingLong(ToLongFunction<? super V> term) {
        ToLongFunction<Object> untyped = Untyped.cast(term, "term");
        return new Aggregate<>(undo -> new LongSum(untyped));
    }

    /**
     * Adds up decimals. The sum has the scale that adding the present terms to zero would give.
     *
     * @param <V> the type of the values
     * @param term gives a value's term
     * @return the aggregate
     */
    public static <V> Aggregate<V, BigDecimal> summingDecimal(Function<? super V, BigDecimal> term) {
        Function<Object, @Nullable BigDecimal> untyped = Untyped.cast(term, "term");
        return new Aggregate<>(undo -> new DecimalSum(untyped));
    }

    /**
     * Adds up doubles exactly, and rounds once. So the sum does not drift, and it recovers when a NaN, an infinity or a
     * huge term leaves.
     *
     * @param <V> the type of the values
     * @param term gives a value's term
     * @return the aggregate
     */
    public static <V> Aggregate<V, Double> summingDouble(ToDoubleFunction<? super V> term) {
        ToDoubleFunction<Object> untyped = Untyped.cast(term, "term");
        return new Aggregate<>(undo -> new DoubleSum(untyped, false));
    }

    /**
     * Divides the sum of {@link #summingDouble} by the count. The average of no values is 0.
     *
     * @param <V> the type of the values
     * @param term gives a value's term
     * @return the aggregate
     */
    public static <V> Aggregate<V, Double> averagingDouble(ToDoubleFunction<? super V> term) {
        ToDoubleFunction<Object> untyped = Untyped.cast(term, "term");
        return new Aggregate<>(undo -> new DoubleSum(untyped, true));
    }

    /**
     * Finds the least value, at a cost of O(log n). A tie goes to the smaller key, as in {@link SignalMap#sorted}.
     *
     * @param <V> the type of the values
     * @param order the order of the values
     * @return the aggregate
     */
    public static <V> Aggregate<V, Optional<V>> minBy(Comparator<? super V> order) {
        Comparator<Object> untyped = Untyped.cast(order, "order");
        return new Aggregate<>(undo -> new Least(untyped));
    }

    /**
     * Finds the greatest value, at a cost of O(log n). A tie goes to the smaller key here too.
     *
     * @param <V> the type of the values
     * @param order the order of the values
     * @return the aggregate
     */
    public static <V> Aggregate<V, Optional<V>> maxBy(Comparator<? super V> order) {
        return minBy(requireNonNull(order, "order must not be null").reversed());
    }

    /**
     * Lists the first values in an order. A change costs O(log n), and the length of the list if it changes that.
     *
     * @param <V> the type of the values
     * @param n how many, at least 0
     * @param order the order of the values; a tie goes to the smaller key
     * @return the aggregate, whose list is unmodifiable
     */
    public static <V> Aggregate<V, List<V>> top(int n, Comparator<? super V> order) {
        if (n < 0) {
            throw new IllegalArgumentException("n must not be negative, but is " + n);
        }
        Comparator<Object> untyped = Untyped.cast(order, "order");
        return new Aggregate<>(undo -> new Sorted(untyped, n));
    }

    /**
     * Combines terms by an operation that cannot be undone, such as a union. A change costs O(log n) operations.
     *
     * @param <V> the type of the values
     * @param <R> the type of the terms and of the result
     * @param identity the result for no values, which changes nothing that it is combined with
     * @param term gives a value's term
     * @param operation is associative and commutative, and changes neither argument
     * @return the aggregate
     */
    public static <V, R> Aggregate<V, R> reducing(
            R identity, Function<? super V, ? extends R> term, BinaryOperator<R> operation) {
        Function<Object, @Nullable Object> untypedTerm = Untyped.cast(term, "term");
        var untypedOperation = Untyped.biFunction(operation, "operation");
        return new Aggregate<>(undo -> new Reduction(identity, untypedTerm, untypedOperation));
    }

    /**
     * Keeps a total of your own. If {@code remove} throws, the total is added up afresh.
     *
     * @param <V> the type of the values
     * @param <R> the type of the total
     * @param zero the total of no values
     * @param add gives a new total with a value added, in any order
     * @param remove undoes {@code add} exactly; neither may change a total in place
     * @return the aggregate
     */
    public static <V, R extends @Nullable Object> Aggregate<V, R> of(
            R zero, BiFunction<R, ? super V, R> add, BiFunction<R, ? super V, R> remove) {
        var untypedAdd = Untyped.biFunction(add, "add");
        var untypedRemove = Untyped.biFunction(remove, "remove");
        return new Aggregate<>(undo -> new Folding(zero, untypedAdd, untypedRemove, undo));
    }

    /**
     * Sums up the same values in two ways.
     *
     * @param <V> the type of the values
     * @param <A> the type of the first result
     * @param <B> the type of the second result
     * @param <R> the type of the merged result
     * @param first one aggregate
     * @param second another
     * @param fn merges their results
     * @return the aggregate
     */
    public static <V, A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Aggregate<V, R> teeing(
                    Aggregate<? super V, A> first,
                    Aggregate<? super V, B> second,
                    BiFunction<? super A, ? super B, ? extends R> fn) {
        Accumulator.Factory a = requireNonNull(first, "first must not be null").factory;
        Accumulator.Factory b = requireNonNull(second, "second must not be null").factory;
        var untyped = Untyped.biFunction(fn, "fn");
        return new Aggregate<>(undo -> new Both(a.create(undo), b.create(undo), untyped));
    }

    /**
     * Transforms the result.
     *
     * @param <U> the type of the new result
     * @param fn a pure function
     * @return the aggregate
     */
    public <U extends @Nullable Object> Aggregate<V, U> andThen(Function<? super R, ? extends U> fn) {
        var untyped = Untyped.function(fn, "fn");
        return new Aggregate<>(undo -> new Finished(factory.create(undo), untyped));
    }
}
