package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.incremental.RootMap;
import dev.weir.internal.turn.Caller;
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
        Caller caller = map.kernel.turns.enter();
        try {
            if (map.kernel.ownership.defersWrites()) {
                map.kernel.deferred.add(() -> write(key, value));
                return;
            }
            map.put(key, value);
        } finally {
            map.kernel.turns.exit(caller);
        }
    }

    @Override
    public WritableSignalMap<K, V> named(String name) {
        map.name(requireNonNull(name, "name must not be null"));
        return this;
    }
}
