package dev.weir.internal.turn;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A reusable task that is in the mailbox at most once: requests made before it starts are merged. */
public final class Wake extends Task {
    private static final VarHandle QUEUED = Handles.field(MethodHandles.lookup(), "queued", boolean.class);

    private final Runnable work;
    private volatile boolean queued;

    public Wake(Turns turns, Runnable work) {
        super(turns);
        this.work = work;
    }

    /** Sees to it that the work runs once more, starting after this call began. Never waits. */
    public void request() {
        if (claim()) {
            turns.submit(this);
        }
    }

    /** As {@link #request}, from work after a turn: the work counts as part of the call in progress, and uses no more stack. */
    public void resume(ThreadState caller) {
        if (claim()) {
            turns.resume(this, caller);
        }
    }

    private boolean claim() {
        return !queued && QUEUED.compareAndSet(this, false, true);
    }

    @Override
    protected void run() {
        queued = false;
        work.run();
    }
}
