package dev.weir.internal.graph;

import dev.weir.internal.turn.Caller;
import dev.weir.internal.turn.Errand;

/** An effect that is run by its user's scheduler. It stays stale until then, so further changes are merged. */
public final class WatchNode extends EffectNode implements Errand {
    private final Runnable schedule;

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
            kernel.turns.submit(this::skip);
            kernel.reporter.report(error);
        }
    }

    /** The scheduler's call. */
    public void runNow() {
        if (kernel.nesting.isComputing()) {
            throw new IllegalStateException("Cannot run " + describe() + " while computing " + kernel.describeRunning()
                    + ": a computed must be pure. Defer it with graph.post(...).");
        }
        runIfChanged();
    }
}
