package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** A node where marks end: an {@link EffectNode} or a {@link Receiver}. It keeps its sources observed until it is closed. */
public abstract class Watcher extends Node implements Resource {
    /**
     * While queued: how many first runs of new effects lie behind its being woken. An effect that has itself replaced is a
     * new one each time, which the count of reruns would never stop.
     */
    int generation;

    Watcher(Kernel kernel, int flags) {
        super(kernel, flags | WATCHER | OBSERVED);
    }

    /** Puts the watcher in line for the end of this turn, unless it is there already. */
    public abstract void enqueue();

    /** As {@link #enqueue}, except that with manual stabilization it waits to be let through. */
    public final void becameStale() {
        if (!kernel.stabilization.holdsBack(this)) {
            enqueue();
        }
    }

    public final boolean isOpen() {
        return is(OBSERVED);
    }

    /** Lets each enclosing bind run find out whether it is over, which would close this watcher. */
    protected final boolean isStillOwned(Owner.@Nullable Entry entry) {
        for (Owner owner = entry == null ? null : entry.owner; owner != null; owner = owner.parent) {
            if (owner.guard != null) {
                kernel.puller.refresh(owner.guard);
            }
        }
        return isOpen();
    }

    /** Lets go of all sources, for good. */
    protected final void disconnect() {
        kernel.tracker.dropSources(this);
        kernel.stabilization.forget(this);
        clear(OBSERVED);
    }
}
