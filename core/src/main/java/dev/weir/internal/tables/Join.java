package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.tables.structures.KeyMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Pairs each entry of a map with the entry of another that its value refers to. */
public final class Join extends Pairing<Join.Referrer> {
    private final Function<Object, @Nullable Object> reference;
    private final Changes otherChanges = changesOf(1);
    private final Changes.Visitor otherFollower = (key, before, after) -> matchChanged(key, after);

    /** Only the keys that some row refers to. */
    private final KeyMap<Target> targets = KeyMap.unordered();

    public Join(Table source, Table other, Function<Object, @Nullable Object> reference, PairFunction function) {
        super(source, other, function);
        this.reference = reference;
    }

    @Override
    Referrer newRow(Object key) {
        return new Referrer(key);
    }

    @Override
    void takeChanges() {
        super.takeChanges();
        otherChanges.drainOrReview(targets, otherFollower);
    }

    private void matchChanged(Object key, @Nullable Object state) {
        Target target = targets.get(key);
        if (target != null && !States.same(target.state, state)) {
            target.state = state;
            for (Referrer row = target.first; row != null; row = row.nextReferrer) {
                queue(row);
            }
        }
    }

    @Override
    void inputChanged(Referrer row) {
        row.mayHaveMoved = true;
        queue(row);
    }

    @Override
    void update(Referrer row) {
        NoValue failure = null;
        if (row.mayHaveMoved) {
            try {
                refer(row, referenceOf(row.input));
            } catch (Throwable error) {
                refer(row, null);
                failure = stateAfter(error);
            }
            row.mayHaveMoved = false;
        }
        row.match = row.target == null ? null : row.target.state;
        if (row.input == null) {
            drop(row);
        } else if (failure != null) {
            set(row, failure);
        } else {
            pair(row);
        }
    }

    private @Nullable Object referenceOf(@Nullable Object input) {
        return input == null || input instanceof NoValue ? null : reference.apply(input);
    }

    private void refer(Referrer row, @Nullable Object key) {
        Target old = row.target;
        if (old != null && States.same(old.key, key)) {
            return;
        }
        if (old != null && old.remove(row)) {
            targets.remove(old.key);
        }
        if (key != null) {
            Target target = targets.get(key);
            if (target == null) {
                target = new Target(key, other.get(key));
                targets.put(key, target);
            }
            target.add(row);
        }
    }

    @Override
    Entry newEntry(Object key) {
        return new PairEntry(key) {
            @Override
            @Nullable
            Object matchKeyFor(@Nullable Object left) {
                return referenceOf(left);
            }
        };
    }

    @Override
    public String kind() {
        return "join";
    }

    static final class Referrer extends Pair {
        private boolean mayHaveMoved;
        private @Nullable Target target;
        private @Nullable Referrer previousReferrer;
        private @Nullable Referrer nextReferrer;

        private Referrer(Object key) {
            super(key);
        }
    }

    /** A key of the other map, present or not, and the rows that refer to it. */
    private static final class Target {
        final Object key;

        @Nullable
        Object state;

        @Nullable
        Referrer first;

        Target(Object key, @Nullable Object state) {
            this.key = key;
            this.state = state;
        }

        void add(Referrer row) {
            row.target = this;
            row.nextReferrer = first;
            if (first != null) {
                first.previousReferrer = row;
            }
            first = row;
        }

        /** Returns whether that was the last. */
        boolean remove(Referrer row) {
            if (row.previousReferrer == null) {
                first = row.nextReferrer;
            } else {
                row.previousReferrer.nextReferrer = row.nextReferrer;
            }
            if (row.nextReferrer != null) {
                row.nextReferrer.previousReferrer = row.previousReferrer;
            }
            row.target = null;
            row.previousReferrer = null;
            row.nextReferrer = null;
            return first == null;
        }
    }
}
