package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Producer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A derived map in which a key's state comes from the same key of the first source. So one key can be read without the
 * others: its {@link Entry} works it out from the sources' entries.
 */
abstract class RowWise<R extends RowWise.InputRow> extends DerivedTable<R> {
    final Table source;

    private final @Nullable Derived mapGuard = guardFor(graph);
    private final Producer status;
    private final Readers observed = new Readers();
    private final Changes.Visitor follower = (key, before, after) -> follow(key, after);

    /**
     * The unobserved entries that have been pulled in this turn. Without them, a function that reads its own key would
     * never meet itself, and one that reads its input twice would double the work at every map in a series.
     */
    private Map<Object, Reader> inUse = new HashMap<>();

    RowWise(Table... sources) {
        super(sources);
        this.source = sources[0];
        this.status =
                Status.of(mapGuard, Arrays.stream(sources).map(Table::status).toList());
    }

    abstract Entry newEntry(Object key);

    @Override
    final boolean needsEveryKey() {
        return false;
    }

    @Override
    void takeChanges() {
        changes.drainOrReview(rows, follower);
    }

    private void follow(Object key, @Nullable Object input) {
        R row = row(key);
        if (!States.same(row.input, input)) {
            row.input = input;
            inputChanged(row);
        }
    }

    void inputChanged(R row) {
        queue(row);
    }

    /** The key's row, unless it is waiting to be worked out. It may be behind the source: its input tells. */
    final @Nullable R settledRow(Object key) {
        R row = rows.get(key);
        return row == null || row.queued ? null : row;
    }

    /** An entry that someone is using for the key. */
    @Nullable
    Reader sharedEntry(Object key) {
        Reader shared = observed.of(key);
        return shared != null || inUse.isEmpty() ? shared : inUse.get(key);
    }

    @Override
    public final Producer entry(Object key) {
        Reader shared = sharedEntry(key);
        return shared != null ? shared : newEntry(key);
    }

    @Override
    public final Producer status() {
        return status;
    }

    static class InputRow extends Row {
        /** The key's state in the first source. */
        @Nullable
        Object input;

        InputRow(Object key) {
            super(key);
        }
    }

    /** One key of the map. */
    abstract class Entry extends Reader {
        private @Nullable Producer input;

        Entry(Object key) {
            super(RowWise.this.graph, null, mapGuard, observed, key);
            set(OWN_CHECK);
        }

        /** The key's entry in the first source. */
        final Producer input() {
            if (input == null) {
                input = source.entry(topic());
            }
            return input;
        }

        @Override
        protected final void beginCheck() {
            if (!is(OBSERVED)) {
                if (inUse.isEmpty()) {
                    graph.host.defer(() -> inUse = new HashMap<>());
                }
                inUse.putIfAbsent(topic(), this);
            }
        }

        /** Runs one of the operator's functions, which are untracked. */
        final <T extends @Nullable Object> T untracked(Supplier<T> function) {
            boolean tracking = graph.pauseTracking();
            try {
                return function.get();
            } catch (RuntimeException thrown) {
                throw waits(thrown) ? cannotWait(thrown) : thrown;
            } finally {
                graph.resumeTracking(tracking);
            }
        }

        @Override
        public final String kind() {
            return "entry";
        }
    }
}
