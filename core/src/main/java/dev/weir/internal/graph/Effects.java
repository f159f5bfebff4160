package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * The effects that are to run in this turn. They run in rounds, each in the order of creation. One that is woken after
 * its place in the round has passed waits for the next, so an effect that watches many writers runs once for them all.
 */
public final class Effects {
    public static final int MAX_RERUNS = 100;

    private final Kernel kernel;
    private NodeHeap<EffectNode> thisRound = new NodeHeap<>();
    private NodeHeap<EffectNode> nextRound = new NodeHeap<>();
    /** The order of the effect that this round has reached. */
    private long reached;

    private int queued;
    private long lastTurnWithRun = -1;
    private long writesBeforeFirstRun;
    /** How many effects are open. */
    int open;

    Effects(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Whether an effect has written in this turn, perhaps in answer to what it saw. */
    public boolean anyWroteInThisTurn() {
        return lastTurnWithRun == kernel.counters.turns && writesBeforeFirstRun != kernel.counters.writes;
    }

    boolean isEmpty() {
        return queued == 0;
    }

    void add(EffectNode effect) {
        if (!effect.is(Node.QUEUED)) {
            effect.flags |= Node.QUEUED;
            queued++;
            kernel.unsettled = true;
            (effect.order > reached ? thisRound : nextRound).add(effect.order, effect);
        }
    }

    void runNext() {
        if (thisRound.isEmpty()) {
            NodeHeap<EffectNode> empty = thisRound;
            thisRound = nextRound;
            nextRound = empty;
        }
        EffectNode effect = thisRound.remove();
        reached = effect.order;
        effect.flags &= ~Node.QUEUED;
        queued--;
        EffectNode owner = staleOwner(effect);
        if (owner != null && owner.is(Node.QUEUED)) {
            add(effect);
        } else if (owner instanceof WatchNode watch) {
            watch.holdUntilRun(effect);
        } else if (effect.is(Node.STALE)) {
            kernel.baselines.recording = true;
            effect.due();
        }
        if (queued == 0) {
            reached = 0;
        }
    }

    /** An effect that owns this one and is due to run first, if there is one. */
    private static @Nullable EffectNode staleOwner(EffectNode effect) {
        for (Owner owner = effect.entry == null ? null : effect.entry.owner; owner != null; owner = owner.parent) {
            EffectNode found = owner.effect;
            if (found != null
                    && (found.is(Node.QUEUED)
                            || (found instanceof WatchNode && found.is(Node.STALE) && found.isOpen()))) {
                return found;
            }
        }
        return null;
    }

    /** Counts a run, and refuses it if the effect does not settle. */
    boolean mayRun(EffectNode effect) {
        long turn = kernel.counters.turns;
        if (lastTurnWithRun != turn) {
            lastTurnWithRun = turn;
            writesBeforeFirstRun = kernel.counters.writes;
        }
        kernel.baselines.recording = true;
        if (effect.countedTurn != turn) {
            effect.countedTurn = turn;
            effect.runsInTurn = 0;
        }
        int reruns = effect.runsInTurn++;
        if (reruns == MAX_RERUNS + 1) {
            kernel.reporter.report(new IllegalStateException("Effect " + effect.describe() + " reran more than "
                    + MAX_RERUNS + " times in one turn, and is stopped until the next change. It keeps writing a"
                    + " signal that it depends on: read that with peek(), or make the write settle."));
        }
        return reruns <= MAX_RERUNS;
    }
}
