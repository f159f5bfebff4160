package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.tables.RootMap;
import org.jspecify.annotations.Nullable;

/** A root map as a writable signal map. */
final class WritableMapHandle<K, V> extends SignalMapHandle<K, V> implements WritableSignalMap<K, V> {
    private final RootMap map;

    WritableMapHandle(RootMap map) {
        super(map);
        this.map = map;
    }

    @Override
    public void put(K key, V value) {
        write(key, requireNonNull(value, "value must not be null; use remove(key) to take a key out"));
    }

    @Override
    public void remove(K key) {
        write(key, null);
    }

    private void write(K key, @Nullable V value) {
        requireNonNull(key, "key must not be null");
        ((Kernel) map.graph.host).writes.write(map, key, value, RootMap::put);
    }

    @Override
    public WritableSignalMap<K, V> named(String name) {
        map.name(requireNonNull(name, "name must not be null"));
        return this;
    }
}
