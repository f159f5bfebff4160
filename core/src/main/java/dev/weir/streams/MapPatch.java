package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What has changed in a map since the last patch that a subscriber was sent. Its first patch has the whole map. In a
 * patch from Weir, no key is in both parts.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 * @param updated the keys that were added or changed, with their values
 * @param removed the keys that the subscriber knew of and that are gone
 */
public record MapPatch<K, V>(Map<K, V> updated, Set<K> removed) {
    /**
     * Keeps unmodifiable copies, in the same order.
     *
     * @param updated the keys that were added or changed, with their values
     * @param removed the keys that are gone
     */
    public MapPatch {
        updated = Collections.unmodifiableMap(copyOf(requireNonNull(updated, "updated must not be null")));
        removed = Collections.unmodifiableSet(copyOf(requireNonNull(removed, "removed must not be null")));
    }

    // The usual patch has one key, and two hash tables would cost more than the change that it tells of.
    private static <K, V> Map<K, V> copyOf(Map<K, V> map) {
        if (map.size() != 1) {
            return new LinkedHashMap<>(map);
        }
        Map.Entry<K, V> only = map.entrySet().iterator().next();
        return Collections.singletonMap(only.getKey(), only.getValue());
    }

    private static <K> Set<K> copyOf(Set<K> set) {
        return set.isEmpty() ? Collections.emptySet() : new LinkedHashSet<>(set);
    }
}
