package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.turn.Turns;
import org.jspecify.annotations.Nullable;

/**
 * The order of work in a turn. After the caller's writes come deferred work, cutoffs and effects, until none is left. Then
 * receivers are served, and if that leaves more of those, they go before the next receiver.
 */
public final class TurnCycle implements Turns.Host {
    /** Something that has its say at the start of every turn, such as the time. */
    public interface Opening {
        /** Called before anything else in the turn. It may write. */
        void beginTurn();

        /** From any thread, with no turn: whether {@link #beginTurn} might write now, so that a read needs a turn. */
        boolean isDue();
    }

    private final GraphState graph;
    private final Deferred deferred;
    private final Ownership ownership;
    private final EffectQueue effects;
    private final ReceiverQueue receivers;
    private final Stabilization stabilization;
    private final Runnable checkInvariants;
    private @Nullable Opening opening;

    TurnCycle(GraphState graph, Deferred deferred, Schedule schedule, Ownership ownership, Runnable checkInvariants) {
        this.graph = graph;
        this.deferred = deferred;
        this.ownership = ownership;
        this.effects = schedule.effects;
        this.receivers = schedule.receivers;
        this.stabilization = schedule.stabilization;
        this.checkInvariants = checkInvariants;
    }

    /** In a turn. It takes effect from the next. */
    public void startTurnsWith(Opening first) {
        opening = first;
    }

    boolean hasWorkAtStart() {
        Opening first = opening;
        return first != null && first.isDue();
    }

    @Override
    public void beginTurn() {
        effects.generation = 0;
        graph.keepsBaselines = effects.open > 0;
        graph.baselines.beginTurn();
        if (opening != null) {
            opening.beginTurn();
        }
        ownership.orphans.closeCollected();
    }

    @Override
    public void endTurn() {
        if (graph.isBroken()) {
            closeBroken();
        }
        do {
            if (graph.unsettled) {
                settle();
            }
            graph.keepsBaselines = false;
        } while (receivers.serveUntilUnsettled() || deferred.promoteLast());
        graph.baselines.endTurn();
        graph.unsettled = deferred.hasPutOff;
        graph.depthLimiter.endTurn();
        stabilization.endTurn();
        if (graph.debug) {
            checkInvariants.run();
        }
    }

    private void settle() {
        while (true) {
            if (!deferred.isEmpty()) {
                deferred.runRound();
            } else if (!graph.cutoffs.isEmpty() && stabilization.isReleased()) {
                graph.cutoffs.flush();
            } else if (!effects.isEmpty()) {
                effects.runNext();
            } else {
                graph.unsettled = false;
                return;
            }
        }
    }

    @Override
    public void ifAbandoned(Runnable withdrawal) {
        graph.depthLimiter.ifAbandoned(withdrawal);
    }

    /** Closes all that the graph owns. Its subscribers are served once more in this turn. */
    void close() {
        deferred.runRound();
        ownership.root.dispose();
        graph.markClosed();
        stabilization.release();
    }

    /** From now on every read throws, so the last pull for each subscriber ends it with that error. */
    private void closeBroken() {
        graph.cutoffs.trustNothing();
        if (!graph.isClosed()) {
            close();
        }
    }
}
