package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import java.util.LinkedHashSet;
import java.util.Set;

/** Manual stabilization: holds stale watchers back until the user asks for them to move. */
public final class Stabilization {
    private final GraphState graph;
    private final boolean manual;
    private final Set<ScheduledWatcher> held = new LinkedHashSet<>();

    /** Whether this turn moves watchers. It always does on an ordinary graph. */
    private boolean released;

    /** The graph's last write when its states were last those that had been stabilized. */
    private long stableAt;

    Stabilization(GraphState graph, boolean manual) {
        this.graph = graph;
        this.manual = manual;
        this.released = !manual;
    }

    boolean isManual() {
        return manual;
    }

    public boolean isReleased() {
        return released;
    }

    /** Whether a pull now shows nothing that is still to be stabilized. */
    public boolean isStable() {
        return released || stableAt == graph.lastWrite();
    }

    /** The graph is as it was at a moment when it was stable. */
    public void markStable() {
        stableAt = graph.lastWrite();
    }

    /** Lets all watchers move in this turn. */
    public void release() {
        released = true;
        graph.unsettled = true; // Cutoffs may have been waiting too.
        held.forEach(ScheduledWatcher::enqueue);
        held.clear();
    }

    void holdBack(ScheduledWatcher watcher) {
        held.add(watcher);
    }

    void forget(ScheduledWatcher watcher) {
        if (manual) {
            held.remove(watcher);
        }
    }

    void endTurn() {
        if (manual && released && !graph.isClosed()) {
            released = false;
            markStable();
        }
    }
}
