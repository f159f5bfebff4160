package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** A producer that users may write. Every write starts with {@link #prepareWrite}. */
public interface Settable {
    /** Throws unless the node may be written now. */
    void prepareWrite();

    void write(@Nullable Object state);

    /** Notes that the value has been changed in place. */
    void mutated();

    void freeze();

    boolean isFrozen();
}
