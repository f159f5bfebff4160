package dev.weir.internal.tables.aggregates;

import dev.weir.internal.graph.UndoLog;
import org.jspecify.annotations.Nullable;

/** A summary of keyed values that come and go. Laziness, bad keys and rollback are dealt with elsewhere. */
public interface Accumulator {
    /** Makes empty accumulators of one kind. */
    @FunctionalInterface
    interface Factory {
        /** An undone change comes back as the opposite change. Only an accumulator for which that is inexact needs the log. */
        Accumulator create(UndoLog undo);
    }

    /** Adds a key that is not there. If it throws anything but {@link Torn}, nothing has changed. */
    void add(Object key, Object value);

    /** Takes out a key that was added with an equal value. If it throws, the accumulator is of no more use. */
    void remove(Object key, Object value);

    /**
     * Gives a key that is there a new value, if that is cheaper than removing and adding it, and says whether it did. If it
     * throws, the key has been taken out.
     */
    default boolean replace(Object key, Object value) {
        return false;
    }

    /** If it throws, it may be asked again after the next change. */
    @Nullable
    Object result();
}
