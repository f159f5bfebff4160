package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.aggregates.Sorted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A map's entries in order, and the windows and ranks that are read from them. */
public final class RankIndex extends Operator {
    private final Comparator<Object> order;
    private final Gate gate = new Gate(this);

    /** The observed windows, and the observed ranks of keys that are present. */
    private final Spans spans = new Spans();

    /** The observed ranks of keys that are absent, by key. */
    private final Readers waiting = new Readers();

    private final Moves moves = new Moves();
    private final Changes.Visitor noteDeparture = (key, before, after) -> moves.left(sorted().positionOf(key));
    private final Changes.Visitor follower = this::follow;
    private Tally<Sorted> tally;

    /** The keys that this run has put in, whose positions are known once all are in. */
    private final ArrayList<Object> arrivals = new ArrayList<>();

    /** Whether entries have moved without their readers having been woken. */
    private boolean unannounced;

    public RankIndex(Table table, Comparator<Object> order) {
        super(States.NEVER_EQUAL, table);
        this.order = order;
        this.tally = new Tally<>(new Sorted(order, 0), this);
    }

    private Sorted sorted() {
        return tally.accumulator;
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    Object catchUp() {
        unannounced |= !changes.isComplete() || !tally.isWhole();
        int sizeBefore = sorted().size();
        moves.clear();
        if (changes.isComplete()) {
            changes.peek(noteDeparture);
            changes.drain(follower);
            noteArrivals();
        }
        if (!changes.isComplete() || tally.isBroken()) {
            startAgain();
        }
        NoValue trouble = tally.isWhole() ? null : tally.trouble();
        unannounced |= trouble != null;
        if (trouble != null) {
            return trouble;
        }
        if (unannounced) {
            spans.wakeAll();
            waiting.wakeAll();
            unannounced = false;
        } else {
            moves.wake(spans, Math.max(sizeBefore, sorted().size()));
        }
        return States.READY;
    }

    private void follow(Object key, @Nullable Object before, @Nullable Object after) {
        tally.change(key, before, after);
        unannounced |= !tally.isWhole();
        if (after != null) {
            arrivals.add(key);
        }
    }

    private void noteArrivals() {
        boolean many = arrivals.size() > Moves.FEW;
        while (!arrivals.isEmpty()) {
            Object key = arrivals.remove(arrivals.size() - 1);
            moves.arrived(sorted().positionOf(key));
            waiting.wake(key);
        }
        if (many) {
            arrivals.trimToSize();
        }
    }

    /** Sorts only the entries that differ, if the others can be trusted. */
    private void startAgain() {
        arrivals.clear();
        if (!tally.isWhole()) {
            tally = new Tally<>(new Sorted(order, 0), this);
        }
        changes.review(sorted().keys(), (key, unknown, value) -> {
            Object known = sorted().valueOf(key);
            if (!States.same(known, value)) {
                tally.change(key, known, value);
            }
        });
    }

    @Override
    void wentBack() {
        gate.indexWentBack();
    }

    /** A signal of the entries at those positions. */
    public Producer window(int from, int to) {
        return new View(gate, null, guardFor(graph), spans, Spans.of(from, to)) {
            @Override
            Object lookUp() {
                return sorted().slice(from, to, item -> Map.entry(item.key, item.value));
            }

            @Override
            public String kind() {
                return "range";
            }
        };
    }

    /** A signal of the key's position. It is listed under that position, so that only a move there wakes it. */
    public Producer rank(Object key) {
        return new View(gate, null, guardFor(graph), waiting, key) {
            @Override
            Object lookUp() {
                int position = sorted().positionOf(key);
                if (position < 0) {
                    moveTo(waiting, key);
                    return OptionalInt.empty();
                }
                moveTo(spans, Spans.of(position, position + 1));
                return OptionalInt.of(position);
            }

            @Override
            public String kind() {
                return "rankOf";
            }
        };
    }

    @Override
    public String kind() {
        return "sorted";
    }
}
