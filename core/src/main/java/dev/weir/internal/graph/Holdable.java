package dev.weir.internal.graph;

/** A node that would drop a connection if it lost its observers. See {@link Holds}. */
public interface Holdable {
    /** Keeps a connection that exists, as an observer would, until {@link #release}. Safe in the middle of linking. */
    void hold();

    void release();
}
