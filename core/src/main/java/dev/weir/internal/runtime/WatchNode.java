package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.turn.AfterTurn;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.util.ArrayList;
import java.util.List;

/** An effect that is run by its user's scheduler. It stays stale until then, so further changes are merged. */
public final class WatchNode extends EffectNode implements AfterTurn {
    private final Turns turns;
    private final Runnable scheduler;

    /** Effects that this one owns, which went stale while it was waiting to be run. */
    private final List<EffectNode> held = new ArrayList<>(0);

    public WatchNode(GraphState graph, Schedule schedule, Turns turns, Runnable body, Runnable scheduler) {
        super(graph, schedule, body);
        this.turns = turns;
        this.scheduler = scheduler;
    }

    @Override
    public String kind() {
        return "watch";
    }

    @Override
    void due() {
        if (is(STALE) && isOpen()) {
            turns.afterTurn(this);
        }
    }

    @Override
    public void run(ThreadState thread) {
        try {
            scheduler.run();
        } catch (Throwable error) {
            turns.submit(() -> {
                skip();
                releaseHeld();
            });
            turns.reporter.report(error);
        }
    }

    /** The scheduler's call. In a transaction it waits for the end, so that the body sees nothing that is undone. */
    public void runNow() {
        if (graph.isComputing()) {
            throw new IllegalStateException("Cannot run " + describe() + " while computing " + graph.describeRunning()
                    + ": a computed must be pure. Defer it with graph.post(...).");
        }
        if (graph.undo.isOpen()) {
            graph.host.defer(this::runNow);
        } else {
            runIfChanged();
            releaseHeld();
        }
    }

    /**
     * Keeps an effect that this watch owns from running before it does, and says whether it did. With manual stabilization
     * the effect could not run then, so it is held only if that run is going to close it.
     */
    boolean holdUntilRun(EffectNode owned) {
        boolean holds = is(STALE) && isOpen() && (!schedule.stabilization.isManual() || findChange());
        if (holds) {
            held.add(owned);
        }
        return holds;
    }

    /** Those that the run has closed find that out for themselves. */
    private void releaseHeld() {
        for (EffectNode effect : held) {
            if (effect.is(DIRTY) || !effect.isOpen()) {
                effect.enqueue();
            } else {
                effect.becameStale();
            }
        }
        held.clear();
    }
}
