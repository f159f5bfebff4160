package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.runtime.Writes;
import dev.weir.internal.tables.RootMap;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A root map as a writable signal map. */
final class WritableMapHandle<K, V> extends SignalMapHandle<K, V> implements WritableSignalMap<K, V> {
    private final RootMap map;
    private final Writes writes;

    WritableMapHandle(RootMap map) {
        super(map);
        this.map = map;
        this.writes = kernel().writes;
    }

    @Override
    public void put(K key, V value) {
        requireEntry(key, value);
        writes.write(map, key, value, RootMap::put);
    }

    @Override
    public void put(K key, V value, Duration ttl) {
        requireEntry(key, value);
        requireNonNull(ttl, "ttl must not be null");
        writes.write(map, key, value, (root, k, v) -> root.put(k, v, ttl));
    }

    @Override
    public void remove(K key) {
        requireNonNull(key, "key must not be null");
        writes.write(map, key, (root, k) -> root.put(k, null));
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> entries) {
        writes.write(map, copyOf(entries), false, RootMap::putAll);
    }

    @Override
    public void setAll(Map<? extends K, ? extends V> entries) {
        writes.write(map, copyOf(entries), true, RootMap::putAll);
    }

    @Override
    public void compute(K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> fn) {
        requireNonNull(key, "key must not be null");
        writes.write(map, key, Untyped.biFunction(fn, "fn"), RootMap::compute);
    }

    private static Map<Object, Object> copyOf(Map<?, ?> entries) {
        Map<Object, Object> copy = new LinkedHashMap<>(requireNonNull(entries, "entries must not be null"));
        copy.forEach((key, value) -> {
            requireNonNull(key, "entries must not have a null key");
            if (value == null) {
                throw new NullPointerException("entries must not have a null value, but has one for key " + key);
            }
        });
        return copy;
    }

    private static void requireEntry(Object key, Object value) {
        requireNonNull(key, "key must not be null");
        requireNonNull(value, "value must not be null; use remove(key) to take a key out");
    }

    @Override
    public WritableSignalMap<K, V> named(String name) {
        map.name(requireNonNull(name, "name must not be null"));
        return this;
    }
}
