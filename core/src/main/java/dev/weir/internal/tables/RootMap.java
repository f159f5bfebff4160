package dev.weir.internal.tables;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.runtime.Deferred;
import dev.weir.internal.tables.structures.KeyMap;
import dev.weir.internal.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map that is written from outside. All methods but {@link #name} are for use in a turn. */
public final class RootMap implements Table, Index {
    private final GraphState graph;
    private final KeyMap<Object> values = KeyMap.ordered();
    private final ChangeLog log = new ChangeLog();
    private final Readers entries = new Readers();
    private final Function<Object, @Nullable Object> lookUp = values::get;
    private final Expiries expiries;
    private final RoundTrips trips;
    private final Writable whole;
    private final Writable status;

    public RootMap(GraphState graph, Clock clock, Deferred deferred, boolean pending) {
        Object state = pending ? NoValue.PENDING : States.READY;
        this.graph = graph;
        this.expiries = new Expiries(clock, graph.undo, key -> change(key, values.get(key), null));
        this.whole = new Part(state, "signalMap");
        this.status = new Part(state, "status");
        this.trips = new RoundTrips(whole, deferred);
    }

    public void name(String name) {
        whole.name(name);
        status.name(name);
    }

    /** Sets a key for good, or removes it if the value is null. */
    public void put(Object key, @Nullable Object value) {
        whole.prepareWrite();
        write(key, value);
        expiries.cancel(key);
    }

    public void put(Object key, Object value, Duration ttl) {
        whole.prepareWrite();
        Instant deadline = expiries.deadlineAfter(ttl);
        if (deadline == null) {
            put(key, null);
        } else {
            write(key, value);
            expiries.set(key, deadline);
        }
    }

    /** As {@link #put} of the function's result, but a key that stays keeps its deadline. */
    public void compute(Object key, BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function) {
        whole.prepareWrite();
        Object value = function.apply(key, values.get(key));
        if (value == null) {
            put(key, null);
        } else {
            write(key, value);
        }
    }

    /** Puts the entries, and removes all other keys if {@code only}. Whatever could throw comes before any change. */
    public void putAll(Map<Object, Object> given, boolean only) {
        whole.prepareWrite();
        List<Object> gone = only
                ? values.keys().stream().filter(key -> !given.containsKey(key)).toList()
                : List.of();
        List<Map.Entry<Object, Object>> different = given.entrySet().stream()
                .filter(entry -> !Objects.equals(values.get(entry.getKey()), entry.getValue()))
                .toList();
        endPending();
        gone.forEach(key -> put(key, null));
        different.forEach(entry -> change(entry.getKey(), values.get(entry.getKey()), entry.getValue()));
        given.keySet().forEach(expiries::cancel);
    }

    private void write(Object key, @Nullable Object value) {
        Object before = values.get(values.isEmpty() ? KeyMap.hashable(key) : key);
        boolean same = before == value || (before != null && value != null && before.equals(value));
        endPending();
        if (!same) {
            change(key, before, value);
        }
    }

    private void endPending() {
        if (status.state() != States.READY) {
            whole.write(States.READY);
            status.write(States.READY);
        }
    }

    private void change(Object key, @Nullable Object before, @Nullable Object after) {
        if (graph.undo.isOpen()) {
            graph.undo.onRollBack(() -> store(key, after, before));
        }
        store(key, before, after);
    }

    private void store(Object key, @Nullable Object before, @Nullable Object after) {
        if (after == null) {
            values.remove(key);
        } else {
            values.put(key, after);
        }
        log.publish(key, before, after);
        whole.touch();
        entries.wake(key);
        if (graph.keepsBaselines) {
            trips.changed(key, before, after);
        }
    }

    @Override
    public Producer whole() {
        return whole;
    }

    @Override
    public Producer status() {
        return status;
    }

    @Override
    public ChangeLog log() {
        return log;
    }

    @Override
    public @Nullable Object get(Object key) {
        return values.get(key);
    }

    @Override
    public void forEach(BiConsumer<Object, Object> action) {
        values.forEach(action);
    }

    @Override
    public Producer entry(Object key) {
        Reader shared = entries.of(key);
        return shared != null ? shared : new KeyView(this, null, entries, key, lookUp);
    }

    @Override
    public long contents() {
        return whole.stamp();
    }

    @Override
    public boolean followsWrite(Object key) {
        return trips.isAway(key);
    }

    @Override
    public boolean wasTakenBack(Object key, long contents) {
        return trips.wasTakenBack(key, contents);
    }

    /** Whether the edge is from a root map as a whole, and was read while a key had a value that has been taken back. */
    static boolean wasReadHalfway(Edge edge) {
        return edge.source instanceof Part part && part.map().trips.anyTakenBack(edge.seen);
    }

    private final class Part extends Writable {
        private final String kind;

        Part(Object state, String kind) {
            super(RootMap.this.graph, state, null);
            this.kind = kind;
        }

        RootMap map() {
            return RootMap.this;
        }

        @Override
        public String kind() {
            return kind;
        }
    }
}
