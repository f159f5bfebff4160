package dev.weir.internal.turn;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;

/**
 * A reusable task for work that a stream keeps bringing. As a {@link Wake} it is in the mailbox at most once, but it also
 * puts itself back for as long as there is more. A thread that emits into a busy graph then touches neither the mailbox
 * nor the gate, whose memory the holder is using. Each step is still a turn of its own, behind the tasks that came
 * meanwhile, and counts against the share of a thread that is helping.
 */
public final class Drain extends Task {
    private static final VarHandle QUEUED = Handles.field(MethodHandles.lookup(), "queued", boolean.class);

    private final Runnable step;
    private final BooleanSupplier hasWork;

    /** True while the task is in the mailbox or running. */
    private volatile boolean queued;

    /** Both run in turns. {@code hasWork} must read, as volatile, whatever a caller of {@link #request} has written. */
    public Drain(Turns turns, Runnable step, BooleanSupplier hasWork) {
        super(turns);
        this.step = step;
        this.hasWork = hasWork;
    }

    /** To be called after adding work, by the given thread. Never waits. */
    public void request(ThreadState thread) {
        if (claim()) {
            turns.submit(this);
        } else if (origin != thread.origin()) {
            origin = thread.origin(); // Or a thread that once left the task would never stop taking it for its own.
        }
    }

    /** Takes a turn on the spot for the calling thread, if the graph is idle and that overtakes no earlier work. */
    public boolean tryEnterInstead(ThreadState thread) {
        return !queued && turns.tryEnter(thread);
    }

    @Override
    protected void run() {
        step.run();
    }

    @Override
    boolean runsAgain() {
        if (hasWork.getAsBoolean()) {
            return true;
        }
        queued = false;
        return hasWork.getAsBoolean() && claim();
    }

    private boolean claim() {
        return !queued && QUEUED.compareAndSet(this, false, true);
    }
}
