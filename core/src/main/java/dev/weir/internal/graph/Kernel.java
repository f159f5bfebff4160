package dev.weir.internal.graph;

import dev.weir.internal.turn.Caller;
import dev.weir.internal.turn.Reporter;
import dev.weir.internal.turn.Turns;
import dev.weir.internal.turn.Workers;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One graph: its parts, its clock, and the order of work in a turn. */
public final class Kernel implements Turns.Host {
    public final String name;
    public final Facade facade;
    public final Reporter reporter;
    public final Workers workers;
    public final Executor executor;
    public final Turns turns;
    public final Posts posts;
    public final Stabilization stabilization;

    public final Counters counters = new Counters();
    public final Nesting nesting = new Nesting();
    public final Baselines baselines = new Baselines();
    public final Orphans orphans = new Orphans();
    public final Marker marker = new Marker(this);
    public final Effects effects = new Effects(this);
    public final UndoLog undo = new UndoLog(this);
    public final Deferred deferred = new Deferred(this);
    public final Ownership ownership = new Ownership(this);
    final Receivers receivers = new Receivers(this);
    final Cutoffs cutoffs = new Cutoffs(this);
    final Linker linker = new Linker(this);
    public final Tracker tracker = new Tracker(linker);
    final Shortcut shortcut = new Shortcut(this);
    public final Puller puller = new Puller(this, tracker, nesting, cutoffs, shortcut);
    final boolean debug;

    /** The one source of stamps and of run numbers. */
    private long clock;
    /** The clock at the last write. An unobserved node that has been checked since needs no second look. */
    long lastWrite;
    /** The clock when a value was last changed in place. */
    private long lastMutation;

    /** Whether there may be deferred work, a holding cutoff or an effect to see to before the next receiver. */
    boolean unsettled;

    private volatile boolean closed;

    public Kernel(Settings settings, Facade facade) {
        this.name = settings.name();
        this.facade = facade;
        this.debug = settings.debug();
        this.reporter = new Reporter(name, settings.errorHandler());
        this.workers = new Workers(name);
        this.executor = settings.executor() != null ? settings.executor() : workers;
        this.turns = new Turns(name, this, executor, reporter);
        this.posts = new Posts(this, settings.maxBacklog());
        this.stabilization = new Stabilization(this, settings.manualStabilization());
    }

    public long tick() {
        return ++clock;
    }

    /** Returns the first of that many stamps. */
    long reserveStamps(int count) {
        clock += count;
        return clock - count + 1;
    }

    public long noteMutation() {
        lastMutation = tick();
        return lastMutation;
    }

    public long lastMutation() {
        return lastMutation;
    }

    @Override
    public void beginTurn() {
        counters.turns++;
        effects.generation = 0;
        baselines.recording = effects.open > 0;
        baselines.writeBeforeTurn = lastWrite;
        orphans.closeCollected();
    }

    @Override
    public void beforeNestedCall() {
        shortcut.beforeCall();
    }

    @Override
    public void endTurn() {
        do {
            if (unsettled) {
                settle();
            }
            baselines.recording = false;
        } while (receivers.serveUntilUnsettled() || deferred.promoteLast());
        unsettled = deferred.hasPutOff;
        baselines.clear();
        stabilization.endTurn();
        if (debug) {
            facade.checkInvariants();
        }
    }

    private void settle() {
        while (true) {
            if (!deferred.isEmpty()) {
                deferred.runRound();
            } else if (!cutoffs.isEmpty() && stabilization.isReleased()) {
                cutoffs.flush();
            } else if (!effects.isEmpty()) {
                effects.runNext();
            } else {
                unsettled = false;
                return;
            }
        }
    }

    /** The node's current state, from any thread. A current node of an idle graph is read without taking a turn. */
    public @Nullable Object read(Producer node, boolean tracked) {
        return turns.isHeld() ? puller.read(node, tracked) : readFromOutside(node);
    }

    private @Nullable Object readFromOutside(Producer node) {
        long ticket = turns.idleTicket();
        Object state = node.state;
        if (puller.isCurrent(node) && turns.stayedIdle(ticket)) {
            return state;
        }
        Caller caller = turns.enter();
        try {
            return puller.read(node, false);
        } finally {
            turns.exit(caller);
        }
    }

    /** Starts or joins a turn in which the user's code may write many times. End it with {@link Turns#exit}. */
    public @Nullable Caller enterBatch() {
        Caller caller = turns.enter();
        baselines.recording = true;
        return caller;
    }

    /** In a turn: runs the writes, and undoes them if they throw. */
    public void transaction(Runnable writes) {
        if (ownership.defersWrites()) {
            deferred.add(() -> transaction(writes));
            return;
        }
        if (nesting.isComputing()) {
            writes.run(); // There can be nothing to undo.
            return;
        }
        EffectNode effect = tracker.running instanceof EffectNode running ? running : null;
        Edge readBefore = effect == null ? null : effect.cursor;
        int mark = undo.begin();
        try {
            writes.run();
        } catch (Throwable error) {
            undo.rollBack(mark);
            if (effect != null) {
                effect.rereadAfter(readBefore);
            }
            throw error;
        }
        undo.commit();
    }

    /** Runs a callback untracked, unowned and to its end, and reports what it throws. */
    public void runIsolated(Runnable callback) {
        boolean tracking = tracker.pause();
        Object owner = ownership.current;
        int floor = nesting.floor;
        int landing = nesting.landing;
        Derived deep = nesting.deep;
        ownership.current = null;
        nesting.deep = null;
        nesting.forbidUnwinding();
        try {
            callback.run();
        } catch (Throwable error) {
            reporter.report(original(error));
        } finally {
            tracker.resume(tracking);
            ownership.current = owner;
            nesting.floor = floor;
            nesting.landing = landing;
            nesting.deep = deep;
        }
    }

    /** The error as it was before a read wrapped it. */
    public Throwable original(Throwable thrown) {
        Throwable error = facade.stateFor(thrown).error;
        return error == null ? thrown : error;
    }

    /** The guard for a node that the calling thread creates now. Any thread may ask. */
    public @Nullable Derived currentGuard() {
        return turns.isHeld() ? ownership.guard() : null;
    }

    /** The state that the node's function has left by throwing. In a debug graph, a new error is told where it began. */
    public NoValue stateAfter(Throwable thrown, Node node) {
        NoValue state = facade.stateFor(thrown);
        Throwable error = state.error;
        if (debug && error != null && Arrays.stream(error.getSuppressed()).noneMatch(Origin.class::isInstance)) {
            error.addSuppressed(new Origin(node));
        }
        return state;
    }

    /** Throws unless the node may be written now. */
    public void requireWritable(Node node, boolean frozen) {
        if (closed) {
            throw closedError("write " + node.describe());
        }
        if (nesting.isComputing()) {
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
        if (closed && !(turns.isHeld() && nesting.isComputing())) {
            throw closedError(action);
        }
    }

    IllegalStateException closedError(String action) {
        return new IllegalStateException("Cannot " + action + ": graph '" + name + "' is closed.");
    }

    String describeRunning() {
        Node running = tracker.identifyRunning();
        return running == null ? "a signal" : running.describe();
    }

    /** Any thread may ask. */
    public boolean isClosed() {
        return closed;
    }

    /** From any thread. Work that was accepted before goes first, and cleanups may still write. */
    public void close() {
        Caller caller = turns.enter();
        try {
            if (caller != null) {
                turns.catchUp();
            }
            deferred.runWhenSafe(() -> {
                deferred.runRound();
                ownership.root.dispose();
                closed = true;
                stabilization.release();
                turns.afterTurn(self -> workers.retire());
            });
        } finally {
            turns.exit(caller);
        }
    }

    private static final class Origin extends Exception {
        private static final long serialVersionUID = 1;

        Origin(Node node) {
            super("First thrown in " + node.describe(), null, false, false);
        }
    }
}
