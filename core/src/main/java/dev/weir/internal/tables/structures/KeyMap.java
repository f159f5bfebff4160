package dev.weir.internal.tables.structures;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A hash map that gives its room back. A {@link HashMap} keeps the array of its largest size for good. */
public final class KeyMap<V> {
    private static final int SMALL = 48;

    private Map<Object, V> map;
    private int peak;

    private KeyMap(Map<Object, V> map) {
        this.map = map;
    }

    public static <V> KeyMap<V> unordered() {
        return new KeyMap<>(new HashMap<>());
    }

    /** Keeps the keys in the order in which they came. */
    public static <V> KeyMap<V> ordered() {
        return new KeyMap<>(new LinkedHashMap<>());
    }

    /** Returns the key, or throws what its {@code hashCode} throws. Looking it up in an empty map would not find that out. */
    public static Object hashable(Object key) {
        int unused = key.hashCode();
        return key;
    }

    public @Nullable V get(Object key) {
        return map.get(key);
    }

    public @Nullable V put(Object key, V value) {
        return map.put(key, value);
    }

    public @Nullable V remove(Object key) {
        peak = Math.max(peak, map.size());
        V removed = map.remove(key);
        if (peak > SMALL && map.size() < peak / 4) {
            map = map instanceof LinkedHashMap ? new LinkedHashMap<>(map) : new HashMap<>(map);
            peak = map.size();
        }
        return removed;
    }

    public int size() {
        return map.size();
    }

    public boolean isEmpty() {
        return map.isEmpty();
    }

    /** A view that is good until the next removal. */
    public Set<Object> keys() {
        return map.keySet();
    }

    /** A view that is good until the next removal. */
    public Collection<V> values() {
        return map.values();
    }

    public void forEach(BiConsumer<Object, ? super V> action) {
        map.forEach(action);
    }
}
