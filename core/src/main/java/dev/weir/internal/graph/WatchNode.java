package dev.weir.internal.graph;

import dev.weir.internal.turn.Caller;
import dev.weir.internal.turn.Errand;
import java.util.ArrayList;
import java.util.List;

/** An effect that is run by its user's scheduler. It stays stale until then, so further changes are merged. */
public final class WatchNode extends EffectNode implements Errand {
    private final Runnable schedule;
    /** Effects that this one owns, which went stale while it was waiting to be run. */
    private final List<EffectNode> held = new ArrayList<>(0);

    public WatchNode(Kernel kernel, Runnable body, Runnable schedule) {
        super(kernel, body);
        this.schedule = schedule;
    }

    @Override
    public String kind() {
        return "watch";
    }

    @Override
    void due() {
        if (is(STALE) && isOpen()) {
            kernel.turns.afterTurn(this);
        }
    }

    @Override
    public void run(Caller caller) {
        try {
            schedule.run();
        } catch (Throwable error) {
            kernel.turns.submit(() -> {
                skip();
                releaseHeld();
            });
            kernel.reporter.report(error);
        }
    }

    /** The scheduler's call. In a transaction it waits for the end, so that the body sees nothing that is undone. */
    public void runNow() {
        if (kernel.nesting.isComputing()) {
            throw new IllegalStateException("Cannot run " + describe() + " while computing " + kernel.describeRunning()
                    + ": a computed must be pure. Defer it with graph.post(...).");
        }
        kernel.deferred.runWhenSafe(this::runAndRelease);
    }

    private void runAndRelease() {
        runIfChanged();
        releaseHeld();
    }

    void holdUntilRun(EffectNode owned) {
        held.add(owned);
    }

    /** Those that the run has closed find that out for themselves. None may see an unstabilized write. */
    private void releaseHeld() {
        held.forEach(kernel.stabilization.isStable() ? EffectNode::enqueue : EffectNode::becameStale);
        held.clear();
    }
}
