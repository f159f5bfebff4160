package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A task's store of rows, from which each is deleted at its deadline. Times are the wall clock's milliseconds. */
final class StoredRows<K, V> {
    private static final Instant EARLIEST = Instant.ofEpochMilli(Long.MIN_VALUE);
    private static final Instant LATEST = Instant.ofEpochMilli(Long.MAX_VALUE);

    private final KeyValueStore<K, V> store;
    private final @Nullable Function<? super V, Instant> deadline;
    private final String label;
    private final Deadlines<K> deadlines = new Deadlines<>();

    StoredRows(KeyValueStore<K, V> store, @Nullable Function<? super V, Instant> deadline, String label) {
        this.store = store;
        this.deadline = deadline;
        this.label = label;
    }

    /** The rows whose deadline has not come. The others are deleted. */
    Map<K, V> restore(long now) {
        Map<K, V> rows = new HashMap<>();
        try (KeyValueIterator<K, V> all = store.all()) {
            while (all.hasNext()) {
                KeyValue<K, V> row = all.next();
                rows.put(row.key, requireNonNull(row.value, "the deserializer gave null"));
                deadlines.set(row.key, deadlineOf(row.value));
            }
        } catch (RuntimeException error) {
            throw new StreamsException(
                    "Cannot restore the rows of " + label + " from store '" + store.name() + "'. Its serdes and its"
                            + " until(...) must accept what was stored before, or it needs a new application id.",
                    error);
        }
        expire(now, rows::remove);
        return rows;
    }

    /** Returns whether the key now has a row. */
    boolean write(K key, @Nullable V value, long now) {
        long due = value == null ? now : deadlineOf(value);
        boolean kept = due > now;
        if (kept) {
            store.put(key, value);
        } else if (store.get(key)
                != null) { // A backlog that has expired would otherwise log a tombstone for each record.
            store.put(key, null);
        }
        deadlines.set(key, kept ? due : Deadlines.NEVER);
        return kept;
    }

    void expire(long now, Consumer<K> expired) {
        for (K key = deadlines.pollDue(now); key != null; key = deadlines.pollDue(now)) {
            expired.accept(key);
            store.put(key, null);
        }
    }

    /** Rounded up, so that no row leaves early. */
    private long deadlineOf(V value) {
        if (deadline == null) {
            return Deadlines.NEVER;
        }
        Instant due = deadline.apply(value);
        if (due == null) {
            throw new NullPointerException(
                    "until(...) of " + label + " gave null. Give Instant.MAX for a row that is to stay.");
        }
        if (due.isBefore(EARLIEST)) {
            return Long.MIN_VALUE;
        }
        return due.isBefore(LATEST) ? due.plusNanos(999_999).toEpochMilli() : Deadlines.NEVER;
    }
}
