package dev.weir.internal.graph;

import java.util.concurrent.atomic.LongAdder;

/** Running totals. They are written in turns and read without one, so a reader may be a moment behind. */
public final class Counters {
    /** Nodes are created outside turns too. */
    public final LongAdder created = new LongAdder();

    public long turns;
    public long writes;
    public long recomputed;
    public long changed;
    public long invalidated;
    public long becameObserved;
    public long becameUnobserved;
    public long visited;
}
