package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A series of observed maps, each the only consumer of the one before, fused so that it is marked and pulled as one node.
 * That makes a long series several times faster; nothing else about it may show.
 *
 * <p>The last map, the <em>tail</em>, gets a single edge straight to the series' input, and runs all the functions in one
 * loop. The others are out of reach of marks, and stay flagged stale, so that any look at them takes a slow path. Every
 * such path, and anything that the loop does not handle, {@linkplain #split splits} the chain into ordinary nodes again.
 */
final class Chain {
    private static final int IDLE = -1;

    private final Mapped[] maps;
    private final Mapped tail;
    private final Memo memo;
    /** From the series' input to the tail. It has the place of the first map's edge among that input's consumers. */
    private final Edge bypass;

    private final Edge tailsOwnEdge;
    /**
     * The first of the stamps that are set aside for the hidden maps. One drawn at the split would tell {@link Nesting}
     * that the running function had created the map, and so could not be abandoned.
     */
    private final long firstStamp;
    /** While the tail is active: the map whose function or equality is running, if any. */
    private int position = IDLE;
    /** How many maps, from the first, have changed since fusing. */
    private int changed;

    private Chain(Mapped[] maps) {
        this.maps = maps;
        this.tail = maps[maps.length - 1];
        this.memo = new Memo(maps);
        this.firstStamp = tail.kernel.reserveStamps(maps.length);
        this.tailsOwnEdge = edgeOf(tail);
        Edge first = edgeOf(maps[0]);
        this.bypass = new Edge(first.source, tail, first.seen);
        Linker.replace(first, bypass);
        tail.firstSource = bypass;
        for (Mapped map : maps) {
            map.chain = this;
            map.flags |= map == tail ? Node.FUSED : Node.FUSED | Node.HIDDEN | Node.STALE;
        }
    }

    /** Fuses the longest series that it can, for a map that is about to be checked. */
    static void fuseEndingAt(Mapped tail) {
        if (mayBeTakenBack(tail.kernel) || !isPlain(tail)) {
            return;
        }
        ArrayDeque<Mapped> series = new ArrayDeque<>();
        series.add(tail);
        for (Mapped map = tail; map.input instanceof Mapped before && canJoin(before, edgeOf(map)); map = before) {
            series.addFirst(before);
        }
        if (series.size() > 1) {
            tail.chain = new Chain(series.toArray(Mapped[]::new));
        }
    }

    /** Hidden maps keep no undo entries and no baselines, so a chain runs only where neither can be needed. */
    private static boolean mayBeTakenBack(Kernel kernel) {
        return kernel.undo.isOpen() || kernel.baselines.mayBeReturnedTo();
    }

    private static boolean isPlain(Mapped map) {
        Edge edge = map.firstSource;
        return edge != null
                && edge.source == map.input
                && edge.nextSource == null
                && !map.is(Node.DIRTY | Node.FUSED)
                && !(map.state instanceof NoValue);
    }

    private static boolean canJoin(Mapped map, Edge toNext) {
        boolean onlyConsumer = map.firstConsumer == toNext && toNext.nextConsumer == null;
        return onlyConsumer && isPlain(map) && !map.is(Node.ACTIVE) && map.baseline == 0 && !toNext.hasChanged();
    }

    void beginCheck() {
        position = IDLE;
        tail.flags &= ~Node.DIRTY; // If an earlier check set it, this one will again.
        if (mayBeTakenBack(tail.kernel)) {
            split();
        }
    }

    /** Asked once the input has been checked. */
    boolean canRun() {
        Producer input = bypass.source;
        return !input.is(Node.FROZEN | Node.ACTIVE) && !(input.state instanceof NoValue);
    }

    /** The tail's function. If the chain is split meanwhile, the result is that of the map that was running. */
    @Nullable
    Object run() {
        bypass.seen = bypass.source.stamp;
        Object value = bypass.source.state;
        int last = maps.length - 1;
        int at = 0;
        try {
            for (; ; at++) {
                position = at;
                value = maps[at].function.apply(value);
                if (at == last || tail.chain == null) {
                    return value;
                }
                boolean same = memo.holds(at, value);
                if (tail.chain == null) {
                    return value;
                }
                if (same) {
                    return NoValue.UNCHANGED;
                }
                memo.store(at, value);
            }
        } catch (Throwable error) {
            tail.kernel.shortcut.catchUp();
            tail.unfuse();
            throw error;
        } finally {
            changed = Math.max(changed, at);
            tail.kernel.counters.recomputed += at;
            tail.kernel.counters.changed += at;
        }
    }

    /** Leaves the nodes just as they would be had they never been fused. */
    void split() {
        int running = tail.is(Node.ACTIVE) ? position : IDLE;
        int last = maps.length - 1;
        Edge first = edgeOf(maps[0]);
        first.seen = bypass.seen;
        Linker.replace(bypass, first);
        tail.firstSource = tailsOwnEdge;
        tail.cursor = null;
        tail.flags &= ~(Node.FUSED | Node.DIRTY);
        tail.chain = null;
        boolean clean = tail.is(Node.OBSERVED) ? !tail.is(Node.STALE) : tail.kernel.puller.isCurrent(tail);
        for (int i = 0; i < last; i++) {
            Mapped map = maps[i];
            map.chain = null;
            map.flags &= ~(Node.FUSED | Node.HIDDEN | ((clean || i < running) ? Node.STALE : 0));
            map.height = Math.max(map.height, bypass.source.heightAbove());
            if (i < Math.max(changed, running)) {
                map.state = memo.load(i);
                map.stamp = firstStamp + i;
            }
            edgeOf(maps[i + 1]).seen = map.stamp;
        }
        if (running != IDLE) {
            handOverRun(running);
        }
    }

    /** Puts the maps from the tail down to the running one on the puller's stack, as an ordinary pull would have. */
    private void handOverRun(int running) {
        for (int i = maps.length - 2; i >= running; i--) {
            maps[i].flags |= Node.ACTIVE;
            maps[i].waiter = maps[i + 1];
        }
        Mapped map = maps[running];
        map.flags |= Node.DIRTY;
        map.cursor = map.firstSource;
        map.input.readInRun = tail.kernel.tracker.run;
        tail.kernel.tracker.running = map;
    }

    private static Edge edgeOf(Mapped map) {
        return Objects.requireNonNull(map.firstSource);
    }
}
