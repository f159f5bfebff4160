package dev.weir.internal.time;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Writable;
import java.time.Instant;

/** A clock that moves only when it is written. */
public final class ManualClock extends Clock {
    /** Stands for the clock in the message of a write that is refused. */
    private final Writable named;

    private Instant now;

    public ManualClock(GraphState graph, Instant start) {
        super(graph);
        this.now = start;
        this.named = new Writable(graph, null, null);
        named.name("clock");
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public void advanceTo(Instant instant) {
        graph.requireWritable(named, false);
        Instant before = now;
        if (!instant.isAfter(before)) {
            return;
        }
        if (graph.undo.isOpen()) {
            graph.undo.onRollBack(() -> now = before);
        }
        now = instant;
        graph.writes++;
        applyWhatIsDue();
    }
}
