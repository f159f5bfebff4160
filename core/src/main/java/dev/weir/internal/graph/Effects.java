package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * The effects that are to run in this turn. They run in rounds, each in the order of creation. One that is woken after
 * its place in the round has passed waits for the next, so an effect that watches many writers runs once for them all.
 */
public final class Effects {
    private static final int MAX_RERUNS = 100;

    private final Kernel kernel;
    private NodeHeap<EffectNode> thisRound = new NodeHeap<>();
    private NodeHeap<EffectNode> nextRound = new NodeHeap<>();
    /** The order of the effect that this round has reached. */
    private long reached;

    private int queued;
    /** The {@link Watcher#generation} of the watcher that is being run or served. */
    int generation;
    /** How many effects are open. */
    int open;

    Effects(Kernel kernel) {
        this.kernel = kernel;
    }

    boolean isEmpty() {
        return queued == 0;
    }

    void add(EffectNode effect) {
        if (!effect.is(Node.QUEUED)) {
            effect.flags |= Node.QUEUED;
            effect.generation = generation;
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
            begin(effect);
        }
        if (queued == 0) {
            reached = 0;
        }
    }

    private void begin(EffectNode effect) {
        generation = effect.is(Node.DIRTY) ? effect.generation + 1 : effect.generation;
        if (generation <= MAX_RERUNS + 1) {
            kernel.baselines.recording = true;
            effect.due();
        } else if (effect.isOpen()) {
            kernel.reporter.report(new IllegalStateException("Effect " + effect.describe()
                    + " is closed: the function that creates it reran more than " + MAX_RERUNS
                    + " times in one turn. Each such effect writes what that bind or computed depends on."));
            effect.dispose();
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
