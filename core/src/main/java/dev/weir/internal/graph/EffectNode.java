package dev.weir.internal.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A watcher with a body that runs again when something it read has changed. */
public class EffectNode extends Watcher {
    /** Gives the order of creation, in which an owner comes before what it owns. */
    long order;
    /** The turn that {@link #runsInTurn} counts for. */
    long countedTurn;

    int runsInTurn;
    Owner.@Nullable Entry entry;

    private final Runnable body;
    private @Nullable Owner owned;
    private boolean closing;

    public EffectNode(Kernel kernel, Runnable body) {
        super(kernel, STALE | DIRTY);
        this.body = body;
    }

    @Override
    public String kind() {
        return "effect";
    }

    /** Gives the effect to the current owner, and sees to its first run. */
    public final void start() {
        order = kernel.tick();
        kernel.effects.open++;
        entry = kernel.ownership.adopt(this);
        // A body may write, which a pull must not see, and must not itself see what a transaction may take back.
        if (kernel.nesting.isComputing() || kernel.undo.isOpen()) {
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
        kernel.effects.add(this);
    }

    /** Runs the body if it has never run, or if a source really changed. */
    final void runIfChanged() {
        kernel.cutoffs.flush();
        if (is(ACTIVE) || !isStillOwned(entry)) {
            return;
        }
        boolean changed = is(DIRTY) || anySourceChanged();
        if (!isOpen()) {
            return;
        }
        if (!changed) {
            clear(STALE);
        } else if (kernel.effects.mayRun(this)) {
            run();
        } else {
            skip();
        }
    }

    private boolean anySourceChanged() {
        for (Edge edge = firstSource; edge != null && isOpen(); edge = edge.nextSource) {
            kernel.puller.refresh(edge.source);
            if (edge.hasChanged()) {
                return true;
            }
        }
        return false;
    }

    /** Goes without a run. Marks stop at stale nodes, so the sources are refreshed, or no later change would get here. */
    final void skip() {
        for (Edge edge = firstSource; edge != null && isOpen(); edge = edge.nextSource) {
            kernel.puller.refresh(edge.source);
        }
        clear(STALE);
    }

    /** After the body has undone a transaction: what it read there counts as read now, or the undoing would wake it. */
    final void rereadAfter(@Nullable Edge earlier) {
        for (Edge edge = earlier; edge != cursor; ) {
            edge = Objects.requireNonNull(edge == null ? firstSource : edge.nextSource);
            kernel.puller.refresh(edge.source);
            edge.seen = edge.source.stamp;
        }
    }

    private void run() {
        set(ACTIVE);
        if (owned != null) {
            owned.clear();
            kernel.cutoffs.flush();
        }
        clear(STALE | DIRTY);
        if (!closing) {
            runBody();
        }
        clear(ACTIVE);
        if (closing) {
            dispose();
        }
    }

    private void runBody() {
        Tracker tracker = kernel.tracker;
        Node outer = tracker.running;
        boolean outerTracking = tracker.tracking;
        long outerRun = tracker.run;
        Object outerOwner = kernel.ownership.current;
        tracker.running = this;
        tracker.tracking = true;
        tracker.run = kernel.tick();
        kernel.ownership.current = this;
        try {
            body.run();
        } catch (Throwable error) {
            Throwable failure = kernel.stateAfter(error, this).error;
            if (failure != null) {
                kernel.reporter.report(failure);
            }
        } finally {
            tracker.running = outer;
            tracker.tracking = outerTracking;
            tracker.run = outerRun;
            kernel.ownership.current = outerOwner;
            tracker.dropUnread(this);
        }
    }

    final Owner owner() {
        if (owned == null) {
            owned = new Owner(entry == null ? null : entry.owner, this, null);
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
        kernel.effects.open--;
        if (entry != null) {
            entry.release();
        }
        if (owned != null) {
            owned.dispose();
        }
    }
}
