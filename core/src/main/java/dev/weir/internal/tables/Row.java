package dev.weir.internal.tables;

import org.jspecify.annotations.Nullable;

/** A key of a derived map. A subclass adds what its operator remembers about the key. */
class Row {
    final Object key;

    @Nullable
    Object state;

    /** Whether the state is waiting to be worked out again. */
    boolean queued;

    // The neighbours in a RowList.
    @Nullable
    Row previous;

    @Nullable
    Row next;

    Row(Object key) {
        this.key = key;
    }
}
