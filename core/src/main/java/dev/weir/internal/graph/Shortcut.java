package dev.weir.internal.graph;

import dev.weir.internal.turn.Caller;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Pulls observed {@link Plain} nodes by simple recursion, with no stack, no tracking and no undo entries. A node then
 * costs about a third of what it does in the {@link Puller}; nothing else about it may show.
 *
 * <p>The bet is that a function only computes. If one calls into the graph, or throws, the shortcut first {@linkplain
 * #catchUp catches up} on the bookkeeping that it skipped, and leaves what remains of the pull to the puller.
 */
final class Shortcut {
    private static final int MAX_RECURSION = 64;
    /** Each running function may have a recursion under it, so only the outermost few get one. */
    private static final int MAX_NESTING = 4;

    private static final int FIT = Node.PLAIN | Node.STALE | Node.OBSERVED;
    private static final int UNFIT = Node.DIRTY | Node.ACTIVE | Node.HIDDEN;

    private final Kernel kernel;

    /** The node being pulled, for as long as the bookkeeping is behind. */
    private @Nullable Plain root;
    /** Whether the user's code that is running is an equality, and not a function. */
    private boolean comparing;

    private int withdrawals;
    private @Nullable Frame frame;

    Shortcut(Kernel kernel) {
        this.kernel = kernel;
    }

    static boolean fits(Producer node) {
        return (node.flags & (FIT | UNFIT)) == FIT;
    }

    /** Makes as much as it can of a node that {@link #fits} current, and says whether that was all of it. */
    boolean pull(Plain node) {
        Nesting nesting = kernel.nesting;
        if (nesting.depth >= MAX_NESTING || nesting.deep != null || kernel.undo.isOpen()) {
            return false;
        }
        Caller caller = kernel.turns.holder();
        withdrawals = caller.withdrawalMark();
        root = node;
        try {
            return update(node, caller, MAX_RECURSION) || kernel.puller.isCurrent(node);
        } finally {
            root = null;
        }
    }

    private boolean update(Plain node, Caller caller, int room) {
        node.prepare();
        Edge first = node.firstSource;
        if (first == null || (first.source != node.input && !node.is(Node.FUSED))) {
            return false;
        }
        Edge second = first.nextSource;
        if (second == null
                ? node.secondInput != null
                : second.source != node.secondInput || second.nextSource != null) {
            return false;
        }
        if (!hasValue(first.source, caller, room) || (second != null && !hasValue(second.source, caller, room))) {
            return false;
        }
        kernel.counters.visited++;
        boolean dirty = confirm(first);
        if (second != null) {
            dirty |= confirm(second);
        }
        if (dirty) {
            return run(node, caller);
        }
        node.flags &= ~(Node.STALE | Node.HOLDING);
        return true;
    }

    /** Whether the input is, or has now been made, current and ready, and may still change. */
    private boolean hasValue(Producer input, Caller caller, int room) {
        if (input.is(Node.STALE | Node.FROZEN)) {
            if (room == 0 || !fits(input) || !update((Plain) input, caller, room - 1)) {
                return false;
            }
        } else if (input.height > kernel.cutoffs.trustedHeight) {
            return false;
        }
        return !(input.state instanceof NoValue);
    }

    /** Returns whether the source had changed. */
    private static boolean confirm(Edge edge) {
        boolean changed = edge.hasChanged();
        edge.seen = edge.source.stamp;
        return changed;
    }

    private boolean run(Plain node, Caller caller) {
        boolean changed;
        try {
            comparing = false;
            Object result = node.apply();
            comparing = true;
            changed = root == null ? kernel.puller.accept(result) : result != NoValue.UNCHANGED && node.accept(result);
        } catch (Throwable error) {
            catchUp();
            changed = kernel.puller.acceptFailure(error);
        }
        if (root == null) {
            giveUp(changed);
            return false;
        }
        caller.keepSince(withdrawals);
        int flags = node.flags;
        node.flags = flags & ~(Node.STALE | Node.HOLDING);
        kernel.counters.recomputed++;
        if (changed) {
            kernel.counters.changed++;
            if ((flags & Node.HOLDING) != 0) {
                kernel.marker.markConsumers(node, false);
            }
        }
        return true;
    }

    /** To be called before the user's code does anything to the graph. A node that does so loses the shortcut. */
    void beforeCall() {
        if (root != null) {
            catchUp();
            Objects.requireNonNull(kernel.tracker.running).flags &= ~Node.PLAIN;
        }
    }

    /** Puts the stack, the tracker and the nesting as the puller would have them now, if they are behind. */
    void catchUp() {
        Plain node = root;
        if (node == null) {
            return;
        }
        root = null;
        Tracker tracker = kernel.tracker;
        Nesting nesting = kernel.nesting;
        Derived bottom = node.waiter == null && nesting.depth > 0 ? (Derived) tracker.identifyRunning() : node.waiter;
        frame = new Frame(frame, bottom, tracker.running, tracker.tracking, tracker.run, nesting.floor, withdrawals);

        Derived running = pushPath(node, bottom);
        tracker.running = running;
        tracker.tracking = !comparing;
        tracker.run = kernel.tick();
        nesting.enter(tracker.run);
        if (comparing) {
            nesting.forbidUnwinding();
        }
        running.flags |= Node.DIRTY;
        for (Edge edge = running.firstSource; edge != null; edge = edge.nextSource) {
            edge.source.readInRun = tracker.run;
            running.cursor = edge;
        }
    }

    /** The recursion went from each node to its first stale input. Returns the node that has none, which is running. */
    private static Derived pushPath(Derived node, @Nullable Derived waiter) {
        node.flags |= Node.ACTIVE;
        node.waiter = waiter;
        for (Edge edge = node.firstSource; edge != null; edge = edge.nextSource) {
            if (edge.source.is(Node.STALE)) {
                return pushPath((Derived) edge.source, node);
            }
            node.cursor = edge;
        }
        return node;
    }

    /** Ends the run that was caught up with. Those that waited for it stay stale. */
    private void giveUp(boolean changed) {
        Frame left = Objects.requireNonNull(frame);
        frame = left.outer;
        kernel.nesting.depth--;
        kernel.nesting.floor = left.floor;
        try {
            Puller.popDownTo(left.bottom, kernel.puller.endRun(changed, left.withdrawals));
        } finally {
            kernel.tracker.running = left.reader;
            kernel.tracker.tracking = left.tracking;
            kernel.tracker.run = left.run;
        }
    }

    /** What the puller keeps in local variables during a run. */
    private record Frame(
            @Nullable Frame outer,
            @Nullable Derived bottom,
            @Nullable Node reader,
            boolean tracking,
            long run,
            int floor,
            int withdrawals) {}
}
