package dev.weir.internal.tables;

import org.jspecify.annotations.Nullable;

/** Pairs the entries of two maps that have the same key, and keeps those that have no partner. */
public final class OuterJoin extends Pairing<Pairing.Pair> {
    private final Changes otherChanges = changesOf(1);
    private final Changes.Visitor otherFollower = (key, before, after) -> matchChanged(key, after);

    public OuterJoin(Table source, Table other, PairFunction function) {
        super(source, other, function);
    }

    @Override
    Pair newRow(Object key) {
        return new Pair(key);
    }

    @Override
    void takeChanges() {
        super.takeChanges();
        otherChanges.drainOrReview(rows, otherFollower);
    }

    private void matchChanged(Object key, @Nullable Object state) {
        Pair row = row(key);
        if (!States.same(row.match, state)) {
            row.match = state;
            queue(row);
        }
    }

    @Override
    void update(Pair row) {
        if (row.input == null && row.match == null) {
            drop(row);
        } else {
            pair(row);
        }
    }

    @Override
    Entry newEntry(Object key) {
        return new PairEntry(key) {
            @Override
            Object matchKeyFor(@Nullable Object left) {
                return key;
            }
        };
    }

    @Override
    public String kind() {
        return "outerJoin";
    }
}
