package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import java.util.Collections;
import java.util.LinkedHashMap;

/** An immutable copy of a map. */
public final class Snapshot extends TableReader {
    public Snapshot(MapNodes map) {
        super(map);
    }

    @Override
    Object catchUp() {
        if (changes.isComplete() && changes.isEmpty() && !(state() instanceof NoValue)) {
            return NoValue.UNCHANGED;
        }
        changes.restart(graph.undo);
        return Collections.unmodifiableMap(new LinkedHashMap<>(table.values()));
    }

    @Override
    public String kind() {
        return "snapshot";
    }
}
