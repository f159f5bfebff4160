package dev.weir.internal.graph;

import java.util.LinkedHashSet;
import java.util.Set;

/** Manual stabilization: holds stale watchers back until the user asks for them to move. */
public final class Stabilization {
    private final Kernel kernel;
    private final boolean manual;
    private final Set<Watcher> held = new LinkedHashSet<>();
    /** Whether this turn moves watchers. It always does on an ordinary graph. */
    private boolean released;
    /** The graph's last write at the end of the last turn that did. */
    private long stableAt;

    Stabilization(Kernel kernel, boolean manual) {
        this.kernel = kernel;
        this.manual = manual;
        this.released = !manual;
    }

    public boolean isReleased() {
        return released;
    }

    /** Whether a pull now shows nothing that is still to be stabilized. */
    public boolean isStable() {
        return released || stableAt == kernel.lastWrite;
    }

    /** Lets all watchers move in this turn. */
    public void release() {
        released = true;
        kernel.unsettled = true; // Cutoffs may have been waiting too.
        held.forEach(Watcher::enqueue);
        held.clear();
    }

    boolean holdsBack(Watcher watcher) {
        if (!released) {
            held.add(watcher);
        }
        return !released;
    }

    void forget(Watcher watcher) {
        if (manual) {
            held.remove(watcher);
        }
    }

    void endTurn() {
        if (manual && released && !kernel.isClosed()) {
            released = false;
            stableAt = kernel.lastWrite;
        }
    }
}
