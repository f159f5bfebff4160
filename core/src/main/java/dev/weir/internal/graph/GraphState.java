package dev.weir.internal.graph;

import dev.weir.internal.turn.TurnState;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What the nodes of one graph share. All that a read or a run touches is in this one object. */
public final class GraphState extends TurnState {
    public final String name;
    public final GraphHost host;
    public final boolean debug;

    public final Baselines baselines = new Baselines(this);
    public final Cutoffs cutoffs = new Cutoffs(this);
    public final DepthLimiter depthLimiter = new DepthLimiter(this);
    public final UndoLog undo = new UndoLog(this);
    public final Unanswered unanswered = new Unanswered();
    final Marker marker = new Marker(this);
    final Linker linker = new Linker(this);

    /** The innermost node whose function is running. Only {@link Tracker#run} sets it. */
    @Nullable
    Node running;

    /** The stamp at which that run began, or 0 while there is none. */
    long run;

    /** Whether reads count as dependencies of {@link #running}. */
    boolean tracking;

    /** How many functions of derived nodes are running, one inside the other. */
    int depth;

    /** While functions are being abandoned, the node that was too deep to run. See {@link DepthLimiter}. */
    @Nullable
    Derived tooDeep;

    /** The stamp of the last write. An unobserved node that has been checked since needs no second look. */
    long lastWrite;

    /** The stamp at which a value was last changed in place. */
    long lastMutation;

    /** A node no higher than this is behind no holding cutoff. See {@link Cutoffs}. */
    long trustedHeight = Cutoffs.ALL_TRUSTED;

    /** Set for good by the first cutoff. Until then all heights are 0. */
    boolean hasCutoffs;

    /** Whether changes are given {@link Baselines}. Off while nothing more can be written in this turn. */
    public boolean keepsBaselines;

    /** Whether a holding cutoff, or other work, may have to go before the next subscriber is served. */
    public boolean unsettled;

    /** What stopped marking or linking halfway, such as a lack of memory. No value can be trusted after that. */
    @Nullable
    Throwable breakage;

    // Running totals. They are read without a turn, so a reader may be a moment behind.
    public final LongAdder created = new LongAdder();
    public long writes;
    public long recomputed;
    public long changed;
    public long invalidated;
    public long becameObserved;
    public long becameUnobserved;
    public long visited;

    private long lastStamp;
    private volatile boolean closed;

    public GraphState(String name, boolean debug, GraphHost host) {
        this.name = name;
        this.debug = debug;
        this.host = host;
    }

    /** A number that is greater than all before it. Stamps name states, runs and moments. */
    public long nextStamp() {
        return ++lastStamp;
    }

    public long lastWrite() {
        return lastWrite;
    }

    /** Has every unobserved node look at its sources again before it is next read. */
    public void noteWrite() {
        lastWrite = nextStamp();
    }

    public long lastMutation() {
        return lastMutation;
    }

    /** Returns the stamp of a change in place. */
    public long noteMutation() {
        lastMutation = nextStamp();
        return lastMutation;
    }

    public @Nullable Node running() {
        return running;
    }

    public long run() {
        return run;
    }

    /** Whether the function of a derived node is running, in which case nothing may be written. */
    public boolean isComputing() {
        return depth > 0;
    }

    /** Stops tracking, and returns what to give to {@link #resumeTracking}. The end of the run resumes it too. */
    public boolean pauseTracking() {
        boolean was = tracking;
        tracking = false;
        return was;
    }

    public void resumeTracking(boolean was) {
        tracking = was;
    }

    /** The state that the node's function has left by throwing. In a debug graph, a new error is told where it began. */
    public NoValue stateAfter(Throwable thrown, Node node) {
        NoValue state = host.stateFor(thrown);
        if (debug && state.error != null) {
            Label.addOrigin(state.error, node);
        }
        return state;
    }

    /** The error as it was before a read wrapped it. */
    public Throwable original(Throwable thrown) {
        Throwable error = host.stateFor(thrown).error;
        return error == null ? thrown : error;
    }

    /** Any thread may ask. */
    public boolean isClosed() {
        return closed;
    }

    public void markClosed() {
        closed = true;
    }

    public boolean isBroken() {
        return breakage != null;
    }

    /** Throws unless the node may be written now. */
    public void requireWritable(Node node, boolean frozen) {
        if (closed) {
            throw closedError("write " + node.describe());
        }
        if (depth > 0) {
            throw new IllegalStateException("Cannot write " + node.describe() + " while computing " + describeRunning()
                    + ": a computed must be pure. Write from an effect, or defer it with graph.post(...).");
        }
        if (frozen) {
            throw new IllegalStateException(
                    "Cannot write " + node.describe() + ": it is frozen, and keeps its value for good.");
        }
    }

    /** Refuses a new resource on a closed graph, except to a function that is being read: that one is closed at once. */
    public void requireOpen(String action) {
        if (closed && !(isHeld() && depth > 0)) {
            throw closedError(action);
        }
    }

    public IllegalStateException closedError(String action) {
        String why = breakage == null ? "." : ", since it was stopped in the middle of an update by " + breakage;
        return new IllegalStateException("Cannot " + action + ": graph '" + name + "' is closed" + why, breakage);
    }

    public String describeRunning() {
        return running == null ? "a signal" : running.describe();
    }
}
