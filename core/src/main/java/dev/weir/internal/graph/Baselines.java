package dev.weir.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The states that nodes had before this turn's writes changed them, so that a change which is taken back leaves no trace.
 *
 * <ul>
 *   <li>A node that comes back to its baseline gets its old stamp back. Whoever did not read the state in between finds
 *       nothing changed.
 *   <li>A node that did read it is put back to its own baseline, before the next pull or at the end of the turn.
 * </ul>
 *
 * A derived node that only catches up with earlier turns gets no baseline, since nothing can take those back.
 */
public final class Baselines {
    private static final int FEW = 16;
    private static final int KEPT_FOR_REUSE = 4096;
    private static final int NO_ENTRY = Integer.MAX_VALUE;
    private static final long NONE = Long.MAX_VALUE;

    private final GraphState graph;
    private final HalfwayReads halfwayReads = new HalfwayReads();

    // In the order of their first change, so sources come first. A node knows its place by Producer.baseline.
    private @Nullable Producer[] nodes = new Producer[FEW];
    private @Nullable Object[] states = new Object[FEW];
    private long[] stamps = new long[FEW];
    private int count;

    /** The graph's last write when this turn began. */
    private long writeBeforeTurn;

    /** The graph's last write when the first derived node got a baseline. Only a later one can leave a node behind. */
    private long writeBeforeDerived = NONE;

    /** The graph's last write when a derived node with a baseline last ran. It read nothing newer. */
    private long writeBeforeLastDerived;

    /** The first entry of a writable that has come back since the last pull. */
    private int firstReturned = NO_ENTRY;

    /** The entries before this one are older than the effect that ran last, which may have acted on them. */
    private int firstSinceEffect;

    Baselines(GraphState graph) {
        this.graph = graph;
    }

    public void beginTurn() {
        writeBeforeTurn = graph.lastWrite;
    }

    /** Whether this turn has written anything. */
    public boolean anyWritten() {
        return graph.lastWrite != writeBeforeTurn;
    }

    /** Whether the node's present state comes from a write of this turn. */
    public boolean isChanged(Producer node) {
        return node.baseline != 0 && !hasReturned(node);
    }

    /** Whether the node changed in this turn, and changed back. */
    public boolean hasReturned(Producer node) {
        return node.is(Node.RETURNED) && stamps[node.baseline - 1] == node.stamp;
    }

    /** Whether the consumer read the source in a state that the source has taken back. */
    public boolean wasReadHalfway(Edge edge) {
        return hasReturned(edge.source) && edge.hasChanged();
    }

    /** The node's state before this turn's writes changed it. */
    public @Nullable Object stateBefore(Producer node) {
        return node.baseline == 0 ? node.state : states[node.baseline - 1];
    }

    /** The stamp of {@link #stateBefore}. */
    public long stampBefore(Producer node) {
        return node.baseline == 0 ? node.stamp : stamps[node.baseline - 1];
    }

    /** Makes the node's present state the one that it can come back to, in place of an earlier one. */
    public void rebase(Producer node) {
        int index = node.baseline - 1;
        if (index >= 0 && graph.undo.isOpen()) {
            Object state = states[index];
            long stamp = stamps[index];
            graph.undo.onRollBack(() -> store(index, state, stamp));
        }
        keepForGood(node);
    }

    /** As {@link #rebase}, for a change that no transaction undoes. */
    void keepForGood(Producer node) {
        if (node.baseline != 0) {
            store(node.baseline - 1, node.state, node.stamp);
        }
    }

    /** To be called before the state of a node that has no baseline changes. */
    void beforeChange(Producer node) {
        if (node instanceof Derived derived) {
            if (!derived.followsWrite()) {
                return;
            }
            writeBeforeDerived = Math.min(writeBeforeDerived, graph.lastWrite);
            writeBeforeLastDerived = graph.lastWrite;
        }
        if (count == nodes.length) {
            resize(count * 2);
        }
        store(count, node.state, node.stamp);
        nodes[count++] = node;
        node.baseline = count;
    }

    /** As {@link Producer#accept}, for a node that has a baseline. */
    void acceptAgain(Producer node, @Nullable Object next) {
        int index = node.baseline - 1;
        if (node instanceof Derived) {
            writeBeforeLastDerived = graph.lastWrite;
        }
        if (stamps[index] != node.stamp && node.same(states[index], next)) {
            goBack(node, index);
            if (node instanceof Writable writable) {
                noteReturn(node, writable.leftAt);
            }
        } else if (!node.same(node.state, next)) {
            boolean catchesUp = hasReturned(node) && node instanceof Derived derived && !derived.followsWrite();
            long readAs = halfwayReads.stampOf(node, next);
            node.stamp = graph.nextStamp();
            node.state = next;
            if (catchesUp) {
                rebase(node);
            } else {
                node.flags &= ~Node.RETURNED;
            }
            halfwayReads.carryOver(node, readAs);
        }
    }

    /** Notes that a write has taken back the one with that stamp, to the node or to a part of it. */
    public void noteReturn(Producer written, long leftAt) {
        if (writeBeforeLastDerived >= leftAt) {
            firstReturned = Math.min(firstReturned, Math.max(written.baseline - 1, 0));
        }
    }

    /** Between pulls. */
    public void rewindIfReturned() {
        if (firstReturned != NO_ENTRY) {
            rewindLeftBehind(Math.max(firstReturned, firstSinceEffect));
        }
    }

    public void beforeEffect() {
        rewindIfReturned();
        firstSinceEffect = count;
    }

    /** Returns what to give {@link #dropFrom} if the transaction is undone. What it then goes back to is rewound. */
    public int beforeTransaction() {
        rewindIfReturned();
        return count;
    }

    /** Forgets the baselines from this entry on. */
    public void dropFrom(int first) {
        for (int i = first; i < count; i++) {
            Producer node = requireNonNull(nodes[i]);
            node.baseline = 0;
            node.flags &= ~Node.RETURNED;
            nodes[i] = null;
            states[i] = null;
        }
        count = first;
        if (first == 0) {
            halfwayReads.clear();
            firstSinceEffect = 0;
            firstReturned = NO_ENTRY;
            writeBeforeDerived = NONE;
        }
    }

    private void goBack(Producer node, int index) {
        node.state = states[index];
        node.stamp = stamps[index];
        node.flags |= Node.RETURNED;
    }

    public void endTurn() {
        if (count == 0) {
            return;
        }
        if (graph.lastWrite > writeBeforeDerived) {
            rewindLeftBehind(0);
        }
        dropFrom(0);
        if (nodes.length > KEPT_FOR_REUSE) {
            resize(FEW);
        }
    }

    private void rewindLeftBehind(int first) {
        firstReturned = NO_ENTRY;
        for (int i = first; i < count; i++, graph.visited++) {
            if (nodes[i] instanceof Derived node && node.is(Node.STALE) && node.isLeftBehind()) {
                node.flags |= Node.DIRTY; // Also if this is undone, since a bind may have closed its run by then.
                graph.undo.add(graph.undo.describe(node));
                graph.cutoffs.release(node);
                if (node.stamp != stamps[i]) {
                    halfwayReads.note(node);
                }
                goBack(node, i);
                node.checkedAt = Edge.NEVER;
                node.undone();
            }
        }
    }

    private void store(int index, @Nullable Object state, long stamp) {
        states[index] = state;
        stamps[index] = stamp;
    }

    private void resize(int length) {
        stamps = Arrays.copyOf(stamps, length);
        states = Arrays.copyOf(states, length);
        nodes = Arrays.copyOf(nodes, length);
    }
}
