package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.tables.Aggregation;
import dev.weir.internal.tables.At;
import dev.weir.internal.tables.BindEach;
import dev.weir.internal.tables.Containment;
import dev.weir.internal.tables.GroupIndex;
import dev.weir.internal.tables.Join;
import dev.weir.internal.tables.MapHandle;
import dev.weir.internal.tables.MapValues;
import dev.weir.internal.tables.OuterJoin;
import dev.weir.internal.tables.PairFunction;
import dev.weir.internal.tables.RankIndex;
import dev.weir.internal.tables.Size;
import dev.weir.internal.tables.Snapshot;
import dev.weir.internal.tables.Table;
import dev.weir.internal.tables.Until;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table as a signal map. It checks arguments and results, and hands the user's functions on without their types. */
class SignalMapHandle<K, V> implements SignalMap<K, V>, MapHandle {
    private final Table table;

    SignalMapHandle(Table table) {
        this.table = table;
    }

    @Override
    public final Table table() {
        return table;
    }

    @Override
    public final SignalGraph graph() {
        return (SignalGraph) kernel().facade;
    }

    final Kernel kernel() {
        return Kernel.of(table.whole());
    }

    @Override
    public final Signal<Optional<V>> at(K key) {
        return new SignalHandle<>(new At(table, requireNonNull(key, "key must not be null")));
    }

    @Override
    public final Signal<Map<K, V>> snapshot() {
        return new SignalHandle<>(new Snapshot(table));
    }

    @Override
    public final Signal<Integer> size() {
        return new SignalHandle<>(new Size(table));
    }

    @Override
    public final <U> SignalMap<K, U> mapValues(BiFunction<? super K, ? super V, ? extends U> fn) {
        var untyped = Untyped.biFunction(fn, "fn");
        return new SignalMapHandle<>(new MapValues(
                table, (key, value) -> present(untyped.apply(key, value), "mapValues", key), "mapValues"));
    }

    @Override
    public final SignalMap<K, V> filter(BiPredicate<? super K, ? super V> keep) {
        BiPredicate<Object, Object> untyped = Untyped.cast(keep, "keep");
        return new SignalMapHandle<>(
                new MapValues(table, (key, value) -> untyped.test(key, value) ? value : null, "filter"));
    }

    @Override
    public final <A extends @Nullable Object> Signal<A> fold(
            A zero, BiFunction<A, ? super V, A> add, BiFunction<A, ? super V, A> remove) {
        return new SignalHandle<>(new Aggregation(table, Aggregate.<V, A>of(zero, add, remove).factory, "fold"));
    }

    @Override
    public final <R extends @Nullable Object> Signal<R> aggregate(Aggregate<? super V, R> aggregate) {
        requireNonNull(aggregate, "aggregate must not be null");
        return new SignalHandle<>(new Aggregation(table, aggregate.factory, "aggregate"));
    }

    @Override
    public final <G> Groups<G, K, V> groupBy(BiFunction<? super K, ? super V, ? extends G> group) {
        var untyped = Untyped.biFunction(group, "group");
        return new GroupsHandle<>(
                new GroupIndex(table, (key, value) -> present(untyped.apply(key, value), "groupBy", key)));
    }

    @Override
    public final Ranking<K, V> sorted(Comparator<? super V> order) {
        Comparator<Object> untyped = Untyped.cast(order, "order");
        return new RankingHandle<>(new RankIndex(table, untyped));
    }

    @Override
    public final <J, W, R> SignalMap<K, R> join(
            SignalMap<J, W> other,
            Function<? super V, ? extends @Nullable J> key,
            BiFunction<? super V, ? super W, ? extends R> fn) {
        var untyped = Untyped.biFunction(fn, "fn");
        return joined(
                other,
                key,
                (id, value, match) -> match == null ? null : present(untyped.apply(value, match), "join", id));
    }

    @Override
    public final <J, W, R> SignalMap<K, R> leftJoin(
            SignalMap<J, W> other,
            Function<? super V, ? extends @Nullable J> key,
            BiFunction<? super V, ? super Optional<W>, ? extends R> fn) {
        var untyped = Untyped.biFunction(fn, "fn");
        return joined(
                other,
                key,
                (id, value, match) -> present(untyped.apply(value, Optional.ofNullable(match)), "leftJoin", id));
    }

    private <R> SignalMap<K, R> joined(SignalMap<?, ?> other, Function<?, ?> key, PairFunction fn) {
        Function<Object, @Nullable Object> reference = Untyped.cast(key, "key");
        return new SignalMapHandle<>(new Join(table, tableOf(other), reference, fn));
    }

    @Override
    public final <W, R> SignalMap<K, R> outerJoin(
            SignalMap<K, W> other, BiFunction<? super Optional<V>, ? super Optional<W>, ? extends R> fn) {
        var untyped = Untyped.biFunction(fn, "fn");
        return new SignalMapHandle<>(new OuterJoin(
                table,
                tableOf(other),
                (key, left, right) -> present(
                        untyped.apply(Optional.ofNullable(left), Optional.ofNullable(right)), "outerJoin", key)));
    }

    @Override
    public final <U> SignalMap<K, U> bindEach(
            BiFunction<? super K, ? super Signal<V>, ? extends Signal<? extends U>> build) {
        var untyped = Untyped.biFunction(build, "build");
        BiFunction<Object, Producer, Producer> nodes = (key, value) -> {
            Object built = present(untyped.apply(key, new SignalHandle<V>(value)), "bindEach", key);
            return Handle.nodeOf(built, "the result of the function of bindEach", value.graph);
        };
        return new SignalMapHandle<>(new BindEach(table, nodes, kernel().ownership, kernel().deferred));
    }

    @Override
    public final SignalMap<K, Outcome<V>> outcomes() {
        return new SignalMapHandle<>(new Containment(table, OutcomeNode::outcomeOf, "outcomes"));
    }

    @Override
    public final SignalMap<K, V> ready() {
        return new SignalMapHandle<>(new Containment(table, state -> state instanceof NoValue ? null : state, "ready"));
    }

    @Override
    public final SignalMap<K, V> until(Function<? super V, Instant> deadline) {
        var untyped = Untyped.function(deadline, "deadline");
        return new SignalMapHandle<>(new Until(table, DefaultGraph.clockOf(graph()), (key, value) ->
                (Instant) present(untyped.apply(value), "until", key)));
    }

    private Table tableOf(SignalMap<?, ?> other) {
        if (!(requireNonNull(other, "other must not be null") instanceof MapHandle handle)) {
            throw new IllegalArgumentException("other must be a map that a SignalGraph created, but is a "
                    + other.getClass().getName());
        }
        if (!other.graph().equals(graph())) {
            throw new IllegalArgumentException(
                    "Map " + handle.table().whole().describe() + " belongs to another graph, and"
                            + " cannot be joined with a map of this one. Bridge it with patches(...) and feed(...).");
        }
        return handle.table();
    }

    private static Object present(@Nullable Object result, String operator, Object key) {
        if (result == null) {
            throw new NullPointerException("The function of " + operator + " returned null for key " + key
                    + ", but must give a result. Use filter(...) to leave a key out.");
        }
        return result;
    }
}
