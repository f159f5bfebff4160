package dev.weir.internal.runtime;

import org.jspecify.annotations.Nullable;

/** An action that runs once, when its owner reruns or closes. */
public final class Cleanup implements Resource {
    private final Ownership ownership;
    private final Writes writes;
    private @Nullable Runnable action;
    private Owner.@Nullable Entry entry;

    private Cleanup(Ownership ownership, Writes writes, Runnable action) {
        this.ownership = ownership;
        this.writes = writes;
        this.action = action;
    }

    /** Gives the action to the current owner. */
    public static void add(Ownership ownership, Writes writes, Runnable action) {
        Cleanup cleanup = new Cleanup(ownership, writes, action);
        cleanup.entry = ownership.adopt(cleanup);
    }

    @Override
    public void dispose() {
        Runnable pending = action;
        action = null;
        if (entry != null) {
            entry.release();
        }
        if (pending != null) {
            writes.runCleanup(pending, ownership);
        }
    }
}
