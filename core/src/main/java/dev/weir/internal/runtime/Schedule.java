package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.turn.Reporter;

/** Where stale watchers wait: to be run, to be served, or to be stabilized. */
public final class Schedule {
    public final Stabilization stabilization;
    final EffectQueue effects;
    final ReceiverQueue receivers;

    Schedule(GraphState graph, Reporter reporter, boolean manual) {
        this.stabilization = new Stabilization(graph, manual);
        this.effects = new EffectQueue(graph, reporter);
        this.receivers = new ReceiverQueue(graph, effects);
    }
}
