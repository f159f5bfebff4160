package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** A map whose rows are made of an entry of the first source and one of the second. It has the outages of both. */
abstract class Pairing<R extends Pairing.Pair> extends RowWise<R> {
    final Table other;

    private final PairFunction function;

    Pairing(Table source, Table other, PairFunction function) {
        super(source, other);
        this.other = other;
        this.function = function;
    }

    /** Sets the row from its input and its match. The function does not run if the key's entry has just run it. */
    final void pair(R row) {
        if (sharedEntry(row.key) instanceof Pairing<?>.PairEntry entry && entry.last.isOf(row.input, row.match)) {
            set(row, entry.last.state);
            return;
        }
        try {
            set(row, apply(row.key, row.input, row.match));
        } catch (Throwable error) {
            set(row, stateAfter(error));
        }
    }

    private @Nullable Object apply(Object key, @Nullable Object left, @Nullable Object right) {
        NoValue trouble = States.worse(left, right);
        return trouble != null || (left == null && right == null) ? trouble : function.apply(key, left, right);
    }

    static class Pair extends InputRow {
        /** The state of the key of the second source that this one is paired with. */
        @Nullable
        Object match;

        Pair(Object key) {
            super(key);
        }

        final boolean isOf(@Nullable Object left, @Nullable Object right) {
            return States.same(input, left) && States.same(match, right);
        }
    }

    abstract class PairEntry extends Entry {
        /** The last pair that had a result. */
        private final Pair last;

        private @Nullable Object matchKey;
        private @Nullable Producer matchEntry;

        PairEntry(Object key) {
            super(key);
            this.last = new Pair(key);
        }

        /** The key of the second source that goes with this state of the first, or null for none. */
        abstract @Nullable Object matchKeyFor(@Nullable Object left);

        @Override
        protected final @Nullable Object compute() {
            if (read(status()) instanceof NoValue outage) {
                return outage;
            }
            Object left = read(input());
            Object right = readMatch(untracked(() -> matchKeyFor(left)));
            R row = settledRow(topic());
            Object state =
                    row != null && row.isOf(left, right) ? row.state : untracked(() -> apply(topic(), left, right));
            last.input = left;
            last.match = right;
            last.state = state;
            return state;
        }

        private @Nullable Object readMatch(@Nullable Object key) {
            if (!States.same(matchKey, key)) {
                matchEntry = key == null ? null : other.entry(key);
                matchKey = key;
            }
            return matchEntry == null ? null : read(matchEntry);
        }
    }
}
