package dev.weir.tables.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** All that has been written. The model works everything else out from this, from scratch. */
final class Facts {
    record Place(int map, int key) {}

    final Map<Place, Integer> values = new HashMap<>();
    final Map<Place, Long> deadlines = new HashMap<>();
    final Set<Integer> pendingMaps = new HashSet<>();

    /** The state of a plain signal that functions read. */
    Object dial = 0;

    /** In seconds. */
    long now;

    Facts copy() {
        Facts copy = new Facts();
        copy.values.putAll(values);
        copy.deadlines.putAll(deadlines);
        copy.pendingMaps.addAll(pendingMaps);
        copy.dial = dial;
        copy.now = now;
        return copy;
    }

    Rows rows(int map) {
        Map<Integer, Integer> entries = new TreeMap<>();
        values.forEach((place, value) -> {
            if (place.map == map) {
                entries.put(place.key, value);
            }
        });
        return pendingMaps.contains(map) ? Rows.out(Trouble.PENDING) : Rows.of(entries);
    }

    /** Null removes the key. Either way its deadline is gone. */
    void put(Place place, Integer value) {
        pendingMaps.remove(place.map);
        values.compute(place, (same, old) -> value);
        deadlines.remove(place);
    }

    void advanceTo(long time) {
        now = Math.max(now, time);
        Map.copyOf(deadlines).forEach((place, deadline) -> {
            if (deadline <= now) {
                put(place, null);
            }
        });
    }
}
