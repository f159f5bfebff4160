package dev.weir.internal.tables;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.structures.KeyMap;
import java.util.ArrayDeque;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An operator whose result is a map. It first takes the changes of its sources, and queues the rows that they touch. Then
 * it works out each of those once, and publishes the ones that differ.
 */
abstract class DerivedTable<R extends Row> extends Operator implements Table {
    private static final int MANY = 64;

    /** Also those that are absent from the result, as long as there is something to remember about them. */
    final KeyMap<R> rows = KeyMap.unordered();

    private final RowList present = new RowList();
    private final ChangeLog log = new ChangeLog();
    private ArrayDeque<R> queue = new ArrayDeque<>();

    DerivedTable(Keyed... sources) {
        super(States.NEVER_EQUAL, sources);
    }

    abstract R newRow(Object key);

    /** Takes the changes of the sources, and calls {@link #queue} for the rows that they touch. */
    abstract void takeChanges();

    /** Works out a row's state, and calls {@link #set}; or {@link #drop}, if there is nothing left to remember. */
    abstract void update(R row);

    /** Gives the node's state, once the queue is empty. */
    Object finish() {
        return log.report(this);
    }

    @Override
    final Object catchUp() {
        takeChanges();
        boolean large = queue.size() > MANY;
        // A row leaves the queue only when it is done, so that a run that is abandoned goes on where it was.
        for (R row = queue.peek(); row != null; row = queue.peek()) {
            update(row);
            row.queued = false;
            queue.remove();
        }
        if (large) {
            queue = new ArrayDeque<>();
        }
        return finish();
    }

    final R row(Object key) {
        R row = rows.get(key);
        if (row == null) {
            row = newRow(key);
            rows.put(key, row);
        }
        return row;
    }

    final void queue(R row) {
        if (!row.queued) {
            queue.add(row);
            row.queued = true;
        }
    }

    /** Returns whether that was a change. */
    final boolean set(R row, @Nullable Object state) {
        Object before = row.state;
        if (States.same(before, state)) {
            return false;
        }
        log.publish(row.key, before, state);
        if (before == null) {
            present.add(row);
        } else if (state == null) {
            present.remove(row);
        }
        row.state = state;
        return true;
    }

    /** Returns whether that was a change. */
    final boolean drop(R row) {
        boolean changed = set(row, null);
        rows.remove(row.key);
        return changed;
    }

    @Override
    void wentBack() {
        log.forgetReport();
    }

    @Override
    public final Producer whole() {
        return this;
    }

    @Override
    public final ChangeLog log() {
        return log;
    }

    @Override
    public final @Nullable Object get(Object key) {
        R row = rows.get(key);
        return row == null ? null : row.state;
    }

    @Override
    public final void forEach(BiConsumer<Object, Object> action) {
        present.forEach(action);
    }
}
