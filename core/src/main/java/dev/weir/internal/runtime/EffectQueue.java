package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Node;
import dev.weir.internal.turn.Reporter;

/**
 * The effects that are to run in this turn. They run in rounds, each in the order of creation. One that is woken after
 * its place in the round has passed waits for the next, so an effect that watches many writers runs once for them all.
 *
 * <p>Two things stop a turn that would never settle. An effect has a limit on its reruns. One that has itself replaced is a
 * new effect each time, so first runs that cause one another are counted too, as <em>generations</em>.
 */
final class EffectQueue {
    private static final int MAX_RERUNS = 100;

    final Reporter reporter;

    /** The {@link ScheduledWatcher#generation} of the watcher that is being run or served. */
    int generation;

    /** How many effects are open. */
    int open;

    private final GraphState graph;
    private EffectRound thisRound = new EffectRound();
    private EffectRound nextRound = new EffectRound();

    /** The order of the effect that this round has reached. */
    private long reached;

    private int queued;
    private long maxGeneration;
    private long maxGenerationTurn;

    EffectQueue(GraphState graph, Reporter reporter) {
        this.graph = graph;
        this.reporter = reporter;
    }

    boolean isEmpty() {
        return queued == 0;
    }

    void add(EffectNode effect) {
        if (effect.joinLine()) {
            effect.generation = generation;
            (effect.order > reached ? thisRound : nextRound).add(effect);
            queued++;
            graph.unsettled = true;
        }
    }

    void runNext() {
        if (thisRound.isEmpty()) {
            EffectRound empty = thisRound;
            thisRound = nextRound;
            nextRound = empty;
        }
        EffectNode effect = thisRound.remove();
        reached = effect.order;
        effect.leaveLine();
        queued--;
        graph.keepsBaselines = true;
        if (!waitForOwner(effect) && effect.is(Node.STALE)) {
            begin(effect);
        }
        if (queued == 0) {
            reached = 0;
        }
    }

    /** An owner that is due goes first, since its run closes what it owns. Returns whether the effect has to wait. */
    private boolean waitForOwner(EffectNode effect) {
        for (Owner owner = effect.entry == null ? null : effect.entry.owner; owner != null; owner = owner.parent) {
            if (owner.effect != null && owner.effect.is(Node.QUEUED)) {
                add(effect);
                return true;
            }
            if (owner.effect instanceof WatchNode watch && watch.holdUntilRun(effect)) {
                return true;
            }
        }
        return false;
    }

    private void begin(EffectNode effect) {
        generation = effect.is(Node.DIRTY) ? effect.generation + 1 : effect.generation;
        if (generation <= MAX_RERUNS + 1 || generation <= maxGeneration()) {
            effect.due();
        } else if (effect.isOpen()) {
            reporter.report(new IllegalStateException("Effect " + effect.describe()
                    + " is closed: the function that creates it reran more than " + MAX_RERUNS
                    + " times in one turn. Each such effect writes what that bind or computed depends on."));
            effect.dispose();
        }
    }

    /** A relay, in which each effect sets off another node, can be as long as there are observed nodes. A loop is longer. */
    private long maxGeneration() {
        if (maxGenerationTurn != graph.turns) {
            maxGenerationTurn = graph.turns;
            maxGeneration = MAX_RERUNS + graph.becameObserved - graph.becameUnobserved;
        }
        return maxGeneration;
    }

    /** Counts a run, and refuses it if the effect does not settle. */
    boolean admit(EffectNode effect) {
        graph.keepsBaselines = true;
        if (effect.countedTurn != graph.turns) {
            effect.countedTurn = graph.turns;
            effect.runsInTurn = 0;
        }
        int reruns = effect.runsInTurn++;
        if (reruns == MAX_RERUNS + 1) {
            reporter.report(new IllegalStateException("Effect " + effect.describe() + " reran more than " + MAX_RERUNS
                    + " times in one turn, and is stopped until the next change. It keeps writing a"
                    + " signal that it depends on: read that with peek(), or make the write settle."));
        }
        return reruns <= MAX_RERUNS;
    }
}
