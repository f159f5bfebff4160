package dev.weir.internal.tables;

import java.util.Objects;

/** The public face of a table. */
public interface MapHandle {
    Table table();

    /** The table of a map that was given as an argument. */
    static Table tableOf(Object map) {
        if (Objects.requireNonNull(map, "map must not be null") instanceof MapHandle handle) {
            return handle.table();
        }
        throw new IllegalArgumentException("map must be one that a SignalGraph created, but is a "
                + map.getClass().getName());
    }
}
