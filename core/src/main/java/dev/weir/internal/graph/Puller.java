package dev.weir.internal.graph;

import dev.weir.internal.turn.Caller;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Pulling: brings a node up to date. It checks the node's sources in the order they were read, pulling each first, and
 * runs the function at the first that changed. Nothing is written during a pull, so no function sees a glitch.
 */
public final class Puller {
    private final Kernel kernel;
    private final Tracker tracker;
    private final Nesting nesting;
    private final Cutoffs cutoffs;
    private final Shortcut shortcut;

    Puller(Kernel kernel, Tracker tracker, Nesting nesting, Cutoffs cutoffs, Shortcut shortcut) {
        this.kernel = kernel;
        this.tracker = tracker;
        this.nesting = nesting;
        this.cutoffs = cutoffs;
        this.shortcut = shortcut;
    }

    /** Whether the node's state is known to be up to date. It changes nothing, so a reader outside a turn may ask too. */
    public boolean isCurrent(Producer node) {
        int flags = node.flags;
        if ((flags & Node.STALE) == 0) {
            return node.height <= cutoffs.trustedHeight;
        }
        return (flags & Node.OBSERVED) == 0 && ((Derived) node).checkedAt == kernel.lastWrite;
    }

    /** During a pull: whether the node has to be pulled before its state is used. */
    public boolean needsPull(Producer node) {
        if (isCurrent(node)) {
            return false;
        }
        if (node.is(Node.HIDDEN)) {
            node.unfuse();
            return needsPull(node);
        }
        if (!node.is(Node.STALE)) {
            cutoffs.markThrough();
        }
        return node.is(Node.STALE);
    }

    /** The node's current state, or a failure if reading it closes a cycle. */
    public @Nullable Object read(Producer node, boolean tracked) {
        if (!isCurrent(node) && !takeShortcut(node)) {
            tracker.identifyRunning();
            if (node.is(Node.ACTIVE)) {
                return cycleAt((Derived) node);
            }
            pullIfNeeded(node);
        }
        if (tracked && tracker.tracking) {
            tracker.track(node);
        }
        return node.state;
    }

    /** Makes a node current. It must not be active. */
    public void refresh(Producer node) {
        if (!isCurrent(node) && !takeShortcut(node)) {
            pullIfNeeded(node);
        }
    }

    /** Returns whether the shortcut made the node current. */
    boolean takeShortcut(Producer node) {
        return Shortcut.fits(node) && shortcut.pull((Plain) node);
    }

    /** As {@link #takeShortcut}, for a source of the node on top of the stack. If that is plain, it has been tried. */
    private boolean takeShortcut(Derived source, Derived top) {
        if (top.is(Node.PLAIN) || !Shortcut.fits(source)) {
            return false;
        }
        source.waiter = top;
        boolean done = shortcut.pull((Plain) source);
        source.waiter = null;
        return done;
    }

    private void pullIfNeeded(Producer node) {
        if (nesting.depth == 0) {
            cutoffs.flush();
        }
        if (needsPull(node)) {
            pull((Derived) node, true);
        }
    }

    /** Makes a node current if that takes no function to run, and says whether it did. */
    public boolean refreshWithoutRunning(Producer node) {
        cutoffs.flush();
        return !needsPull(node) || pull((Derived) node, false);
    }

    NoValue cycleAt(Derived node) {
        if (nesting.deep != null) {
            throw Nesting.Unwind.INSTANCE;
        }
        return Cycles.close(node, tracker);
    }

    /** Returns whether the node is current, which it always is if {@code mayRun}. */
    boolean pull(Derived root, boolean mayRun) {
        if (nesting.deep != null) {
            throw Nesting.Unwind.INSTANCE;
        }
        Node reader = tracker.identifyRunning();
        Derived bottom = nesting.depth == 0 ? null : (Derived) reader;
        Derived top = push(root, bottom);

        boolean tracking = tracker.tracking;
        long run = tracker.run;
        try {
            while (top != bottom && top != null) {
                Derived needed = top.is(Node.DIRTY) ? null : top.check();
                if (needed != null) {
                    top = mayRun && takeShortcut(needed, top) ? top : push(needed, top);
                } else if (!top.is(Node.DIRTY)) {
                    top = finish(top, false);
                } else if (!mayRun) {
                    return false;
                } else if (nesting.startsUnwinding(top)) {
                    throw Nesting.Unwind.INSTANCE;
                } else {
                    top = run(top);
                }
            }
            return true;
        } finally {
            tracker.running = reader;
            tracker.tracking = tracking;
            tracker.run = run;
            if (nesting.deep == null) {
                popDownTo(bottom, top);
            }
        }
    }

    /** Runs the function of the node on top of the stack, and returns the new top. */
    private @Nullable Derived run(Derived node) {
        int withdrawals = kernel.turns.holder().withdrawalMark();
        UndoLog.Entry before = kernel.undo.describe(node);

        int floor = nesting.floor;
        node.cursor = null;
        tracker.running = node;
        tracker.tracking = true;
        tracker.run = kernel.tick();
        nesting.enter(tracker.run);
        boolean changed;
        try {
            Throwable expiry = node.guard == null ? null : NoValue.errorOf(read(node.guard, true));
            changed = accept(expiry == null ? node.compute() : node.invalid("because " + expiry.getMessage()));
        } catch (Throwable error) {
            changed = acceptFailure(error);
        } finally {
            nesting.depth--;
            nesting.floor = floor;
            kernel.undo.add(before);
        }
        return endRun(changed, withdrawals);
    }

    /** Gives the running node its function's result, and says whether that was a change. */
    boolean accept(@Nullable Object result) {
        if (nesting.deep != null || result == NoValue.UNCHANGED) {
            return false;
        }
        tracker.tracking = false;
        nesting.forbidUnwinding();
        Derived ran = running();
        return ran.accept(result) || ran.stamp > tracker.run;
    }

    boolean acceptFailure(Throwable error) {
        return nesting.deep == null && running().accept(kernel.stateAfter(error, running()));
    }

    /** Finishes the node that ran, or goes on unwinding if it was abandoned. Returns the new top. */
    @Nullable
    Derived endRun(boolean changed, int withdrawals) {
        Caller caller = kernel.turns.holder();
        Derived deep = nesting.deep;
        if (deep != null) {
            if (nesting.depth > nesting.landing) {
                throw Nesting.Unwind.INSTANCE;
            }
            nesting.deep = null;
            caller.withdrawSince(withdrawals, kernel.deferred::add);
            return deep;
        }
        caller.keepSince(withdrawals);
        Derived ran = running();
        tracker.dropUnread(ran);
        kernel.counters.recomputed++;
        return finish(ran, changed);
    }

    /** The node that was started, unless that was the tail of a chain which has been split since. */
    private Derived running() {
        return (Derived) Objects.requireNonNull(tracker.running);
    }

    /** Declares the node on top of the stack current, and returns the new top. */
    private @Nullable Derived finish(Derived node, boolean changed) {
        Edge first = node.firstSource;
        boolean froze = (first == null || first.source.is(Node.FROZEN) || node.is(Node.INVALID)) && freeze(node);
        int flags = node.flags;
        if ((flags & Node.OBSERVED) != 0) {
            node.flags = flags & ~(Node.STALE | Node.DIRTY | Node.HOLDING);
        } else {
            node.flags = flags & ~Node.DIRTY;
            node.checkedAt = kernel.lastWrite;
        }
        if (changed) {
            kernel.counters.changed++;
        }
        if ((changed || froze) && (flags & Node.HOLDING) != 0) {
            kernel.marker.markConsumers(node, false);
            if (froze) {
                kernel.marker.wakeReceiversBehind(node);
            }
        }
        if (froze || (changed && NoValue.errorOf(node.state) != null)) {
            kernel.marker.wakeReceivers(node);
        }
        return pop(node);
    }

    private boolean freeze(Derived node) {
        if (node.is(Node.FROZEN) || !(node.is(Node.INVALID) || node.canFreeze())) {
            return false;
        }
        kernel.undo.add(kernel.undo.describe(node));
        node.flags |= Node.FROZEN;
        tracker.dropSources(node);
        return true;
    }

    private Derived push(Derived node, @Nullable Derived waiter) {
        kernel.counters.visited++;
        node.flags |= Node.ACTIVE;
        node.waiter = waiter;
        node.beginCheck();
        return node;
    }

    static void popDownTo(@Nullable Derived bottom, @Nullable Derived top) {
        while (top != bottom && top != null) {
            top = pop(top);
        }
    }

    private static @Nullable Derived pop(Derived node) {
        Derived waiter = node.waiter;
        node.flags &= ~Node.ACTIVE;
        node.waiter = null;
        node.cursor = null;
        return waiter;
    }
}
