package dev.weir.internal.graph;

/** A node where marks end: an {@link EffectNode} or a {@link Receiver}. It keeps its sources observed until it is closed. */
public abstract class Watcher extends Node implements Resource {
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

    /** Lets go of all sources, for good. */
    protected final void disconnect() {
        kernel.tracker.dropSources(this);
        kernel.stabilization.forget(this);
        clear(OBSERVED);
    }
}
