package dev.weir.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Tracker;
import org.jspecify.annotations.Nullable;

/** A watcher with a body that runs again when something it read has changed. */
public class EffectNode extends ScheduledWatcher {
    /** Gives the order of creation, in which an owner comes before what it owns. */
    long order;

    /** The turn that {@link #runsInTurn} counts for. */
    long countedTurn;

    int runsInTurn;
    Owner.@Nullable Entry entry;

    private final Runnable body;
    private @Nullable Owner owned;
    private boolean closing;
    private boolean endedPending;

    public EffectNode(GraphState graph, Schedule schedule, Runnable body) {
        super(graph, schedule, STALE | DIRTY);
        this.body = body;
    }

    @Override
    public String kind() {
        return "effect";
    }

    /** Gives the effect to the current owner, and sees to its first run. */
    public final void start(Ownership ownership) {
        order = graph.nextStamp();
        schedule.effects.open++;
        entry = ownership.adopt(this);
        // A body may write, which a pull must not see, and must not itself see what a transaction may take back.
        if (graph.isComputing() || graph.undo.isOpen()) {
            enqueue();
        } else {
            due();
        }
    }

    /** The effect's moment in the turn has come. */
    void due() {
        runIfChanged();
    }

    @Override
    public final void enqueue() {
        schedule.effects.add(this);
    }

    /** Runs the body if it has never run, or if a source really changed. */
    final void runIfChanged() {
        if (is(ACTIVE)) {
            return;
        }
        if (!findChange()) {
            clear(STALE);
        } else if (schedule.effects.admit(this)) {
            run();
        } else {
            skip();
        }
    }

    /** Pulls until it knows whether the body has to run. */
    final boolean findChange() {
        graph.cutoffs.flush();
        closeIfOutlived(entry);
        return (is(DIRTY) || anySourceChanged()) && isOpen();
    }

    /** Goes without a run. */
    final void skip() {
        refreshSources();
        clear(STALE);
    }

    private void run() {
        graph.baselines.beforeEffect();
        set(ACTIVE);
        try {
            if (owned != null) {
                owned.clear();
                graph.cutoffs.flush();
            }
            clear(STALE | DIRTY);
            if (!closing) {
                endedPending = false;
                Tracker.run(this);
                Tracker.endRun(this, endedPending);
            }
        } finally {
            clear(ACTIVE);
        }
        if (closing) {
            dispose();
        }
    }

    @Override
    protected final void runBody() {
        try {
            body.run();
        } catch (Throwable error) {
            Tracker.keepSources(this, error);
            Throwable failure = graph.stateAfter(error, this).error;
            endedPending = failure == null;
            if (failure != null) {
                schedule.effects.reporter.report(failure);
            }
        }
    }

    final Owner owner() {
        if (owned == null) {
            owned = new Owner(requireNonNull(entry).owner, this, null);
        }
        return owned;
    }

    /** What the last run created, if anything. */
    public final @Nullable Owner owned() {
        return owned;
    }

    /** An effect that is closed while it runs finishes that run first. */
    @Override
    public final void dispose() {
        closing = true;
        if (is(ACTIVE) || !isOpen()) {
            return;
        }
        disconnect();
        schedule.effects.open--;
        if (entry != null) {
            entry.release();
        }
        if (owned != null) {
            owned.dispose();
        }
    }
}
