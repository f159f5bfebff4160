package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.tables.At;
import dev.weir.internal.tables.DerivedMap;
import dev.weir.internal.tables.MapFold;
import dev.weir.internal.tables.MapHandle;
import dev.weir.internal.tables.MapNodes;
import dev.weir.internal.tables.Snapshot;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A map's nodes as a signal map. */
class SignalMapHandle<K, V> implements SignalMap<K, V>, MapHandle {
    private final MapNodes nodes;

    SignalMapHandle(MapNodes nodes) {
        this.nodes = nodes;
    }

    @Override
    public final MapNodes nodes() {
        return nodes;
    }

    @Override
    public final SignalGraph graph() {
        return (SignalGraph) ((Kernel) nodes.graph.host).facade;
    }

    @Override
    public final Signal<Optional<V>> at(K key) {
        return new SignalHandle<>(new At(nodes, requireNonNull(key, "key must not be null")));
    }

    @Override
    public final Signal<Map<K, V>> snapshot() {
        return new SignalHandle<>(new Snapshot(nodes));
    }

    @Override
    public final <U> SignalMap<K, U> mapValues(BiFunction<? super K, ? super V, ? extends U> fn) {
        requireNonNull(fn, "fn must not be null");
        return new SignalMapHandle<>(new DerivedMap(nodes, (key, value) -> {
            U result = fn.apply(NoValue.<K>asValue(key), NoValue.<V>asValue(value));
            if (result == null) {
                throw new NullPointerException("The function of mapValues returned null for key " + key
                        + ", but a map's values are not null. Use filter(...) to leave a key out.");
            }
            return result;
        }));
    }

    @Override
    public final SignalMap<K, V> filter(BiPredicate<? super K, ? super V> keep) {
        requireNonNull(keep, "keep must not be null");
        return new SignalMapHandle<>(new DerivedMap(
                nodes, (key, value) -> keep.test(NoValue.<K>asValue(key), NoValue.<V>asValue(value)) ? value : null));
    }

    @Override
    public final <A extends @Nullable Object> Signal<A> fold(
            A zero, BiFunction<A, ? super V, A> add, BiFunction<A, ? super V, A> remove) {
        return new SignalHandle<>(new MapFold(nodes, Untyped.total(zero, add, remove)));
    }
}
