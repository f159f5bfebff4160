package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A producer whose state comes from a function. The {@link Puller} decides when that runs. */
public abstract class Derived extends Producer {
    /** While unobserved, the graph's last write when the node was last found current. */
    long checkedAt = Edge.NEVER;

    /** While active, the node that is waiting for this one. These links are the puller's stack. */
    @Nullable
    Derived waiter;

    /** The hidden first dependency of a node made inside a bind. Once it has failed, this node is invalid. */
    protected final @Nullable Derived guard;

    /** Only while the last run has created a stream. */
    @Nullable
    StreamLoop streamLoop;

    /** For a node that user code is creating, on any thread. */
    protected Derived(GraphState graph, @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        this(graph, equality, guardFor(graph));
        if (graph.isHeld()) {
            // Tells the depth limiter which of the running functions created this node.
            stamp = graph.nextStamp();
        }
    }

    /** For a node that another node creates once and keeps, whoever happens to be running. */
    protected Derived(
            GraphState graph,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            @Nullable Derived guard) {
        super(graph, STALE | DIRTY, NoValue.UNSET, equality);
        this.guard = guard;
        if (guard != null) {
            guard.guardsAnother();
        }
    }

    /** The guard for a node that the calling thread creates now. Any thread may ask. */
    public static @Nullable Derived guardFor(GraphState graph) {
        return graph.isHeld() ? graph.host.currentGuard() : null;
    }

    /** Gives the new state, or {@link NoValue#UNCHANGED}. What it throws becomes the state. */
    protected abstract @Nullable Object compute();

    /** As the running node: computes the new state and takes it. */
    final void evaluate() {
        try {
            Object result = guard == null ? computeUnlessLooping() : computeWhileValid(guard);
            if (graph.tooDeep == null && result != NoValue.UNCHANGED) {
                graph.tracking = false;
                if (equality != null) {
                    graph.depthLimiter.forbidUnwinding();
                }
                accept(result);
            }
        } catch (Throwable error) {
            fail(error);
        }
    }

    private @Nullable Object computeUnlessLooping() {
        return streamLoop == null ? compute() : streamLoop.run(this);
    }

    private @Nullable Object computeWhileValid(Derived by) {
        Object state = Puller.read(by);
        Throwable error = NoValue.errorOf(state);
        if (error == null) {
            return computeUnlessLooping();
        }
        return by.is(INVALID) ? invalid("because " + error.getMessage()) : state;
    }

    private void fail(Throwable error) {
        try {
            DepthLimiter.passOnUnwinding(graph);
            if (error instanceof StackOverflowError) {
                graph.depthLimiter.unwindIfPossible(this);
            }
            Tracker.keepSources(this, error);
            accept(graph.stateAfter(error, this));
        } catch (DepthLimiter.Unwind abandoned) {
            // The puller sees that in the graph's state.
        }
    }

    // For a subclass's constructor.

    /** Says what the first run will read first, so that a long chain is pulled in a loop and not by nesting. */
    protected final void startsWith(Producer source) {
        if (guard == null) {
            firstSource = new Edge(source, this, Edge.NEVER);
            clear(DIRTY);
        }
    }

    /** Has marks stop at this node until it is known to have changed. */
    protected final void actAsCutoff() {
        graph.hasCutoffs = true;
        set(CUTOFF);
    }

    // For compute().

    /** Reads a source, and depends on it. */
    protected final @Nullable Object read(Producer source) {
        return Puller.read(source);
    }

    /** What this run has read last, if anything. */
    protected final @Nullable Producer lastSource() {
        return cursor == null ? null : cursor.source;
    }

    /** The rest of the run is untracked, and is not abandoned: it has effects that could not be repeated. */
    protected final void stopReading() {
        graph.tracking = false;
        graph.depthLimiter.forbidUnwinding();
    }

    /** Gives the state of a node that will never run again. */
    protected NoValue invalid(String reason) {
        set(INVALID);
        return NoValue.failed(new IllegalStateException("Cannot read " + describe() + ": it is invalid, " + reason));
    }

    /** Has the result count as a change, whatever equality says. */
    protected final void forceChange() {
        restamp();
    }

    // For other nodes.

    /** Has the node checked at the next pull, and tells its consumers. Not for use during a pull. */
    public final void markStale() {
        graph.noteWrite();
        graph.marker.mark(this);
    }

    /** As {@link #markStale}, and has the function run. */
    public final void markDirty() {
        set(DIRTY);
        markStale();
    }

    /**
     * As {@link #markDirty}, for a change that a write has brought about in some way other than by an edge. It may be used
     * during a pull, if the node's consumers are stale already or behind a holding cutoff.
     */
    public final void wake() {
        if (streamLoop != null) {
            streamLoop.woken = true;
        }
        if (!is(FROZEN)) {
            set(DIRTY);
            checkedAt = Edge.NEVER;
            graph.marker.mark(this);
        }
    }

    /** Between pulls: lets through the mark that this cutoff may be holding back. */
    public final void releaseMark() {
        graph.cutoffs.release(this);
    }

    /** Has the function run at the next pull, for a node that is known not to be current. */
    public final void flagDirty() {
        set(DIRTY);
    }

    // What a subclass may change. None of it runs user code.

    /** Only with {@link #OWN_CHECK}: called when the node is about to be put on the puller's stack. */
    protected void beginCheck() {}

    /** Only with {@link #OWN_CHECK}: stands in for {@link Puller#checkSources}. */
    protected @Nullable Derived check() {
        return Puller.checkSources(this);
    }

    /** Only for a cutoff: whether the mark that has just reached it stops here. If not, the node stays lazy. */
    protected boolean holdsMark() {
        return true;
    }

    /** Whether the node, although current, shows an earlier state of its input, and will catch up by itself. */
    protected boolean lags() {
        return false;
    }

    /** Whether the source is read for the user's function, and not by it. */
    protected boolean isArgument(Producer source) {
        return false;
    }

    /** Whether nothing can change the node any more. Asked when it is current, and its first source, if any, is frozen. */
    protected boolean canFreeze() {
        for (Edge edge = firstSource; edge != null; edge = edge.nextSource) {
            if (!edge.source.is(FROZEN)) {
                return false;
            }
        }
        return true;
    }

    /** The least height that is above all that the node depends on. */
    protected long neededHeight() {
        long needed = 0;
        for (Edge edge = firstSource; edge != null; edge = edge.nextSource) {
            needed = Math.max(needed, edge.source.heightAbove());
        }
        return needed;
    }

    /** Whether the run that is ending may have read a write of this turn. One with no edge looked somewhere else. */
    protected boolean followsWrite() {
        Edge last = cursor;
        if (last == null || (last.source == guard && is(OWN_CHECK))) {
            return graph.baselines.anyWritten();
        }
        for (Edge edge = firstSource; edge != null; edge = edge == last ? null : edge.nextSource) {
            if (graph.baselines.isChanged(edge.source)) {
                return true;
            }
        }
        return false;
    }

    /** Between pulls: whether the node's state comes from one that was taken back. If so, it is put back too. */
    protected boolean isLeftBehind() {
        for (Edge edge = firstSource; edge != null; edge = edge.nextSource) {
            if (graph.baselines.wasReadHalfway(edge)) {
                return true;
            }
        }
        return false;
    }

    /** Called after the node's state has been put back, by a transaction or because it was left behind. */
    protected void undone() {}

    /** Called on a guard for each node that is created under it. */
    protected void guardsAnother() {}

    /** Freezes a node that is current, if nothing can change it any more, and says whether it did. */
    final boolean tryFreeze() {
        if (is(FROZEN) || !(is(INVALID) || canFreeze())) {
            return false;
        }
        graph.undo.add(graph.undo.describe(this));
        Tracker.dropSources(this);
        set(FROZEN);
        return true;
    }
}
