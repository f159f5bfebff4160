package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map whose every entry is a function of the same entry of another map. The function may read signals, so it always
 * runs in a node. If it read none, the row keeps just the result, and the node serves the next key.
 *
 * <p>That node is a {@link Call}, to which the map hands the value. But if someone reads the key by itself, the map uses
 * that reader's {@link Result}, so that a change runs the function once.
 */
public final class MapValues extends Tracking {
    /** Gives null to leave the key out. */
    private final BiFunction<Object, Object, @Nullable Object> function;

    private final String kind;
    private @Nullable Call spare;

    /** The source's outage, as of the last run. While there is one, the calls' values cannot be trusted. */
    private @Nullable NoValue outage;

    /** The calls that were pulled during the outage, and have to run again after it. */
    private Set<Call> suspended = new HashSet<>();

    public MapValues(Table source, BiFunction<Object, Object, @Nullable Object> function, String kind) {
        super(source);
        this.function = function;
        this.kind = kind;
    }

    @Override
    Object suspend(NoValue cause) {
        outage = cause;
        return super.suspend(cause);
    }

    @Override
    void takeChanges() {
        if (outage != null) {
            outage = null;
            suspended.forEach(Call::wake);
            suspended = new HashSet<>();
        }
        super.takeChanges();
    }

    @Override
    void update(Tracked row) {
        Object input = row.input;
        if (input == null) {
            link(row, null);
            drop(row);
            return;
        }
        Producer node = nodeFor(row, input);
        if (!node.is(ACTIVE)) {
            Puller.refresh(node);
        }
        // A row that is waiting for its input keeps its node, which holds on to the lookups that it will need again.
        boolean keep = node.is(ACTIVE) || hasReadSignals(node) || (input instanceof NoValue && node == row.node());
        link(row, keep ? node : null);
        Call call = spare;
        if (call == node && call.light) {
            set(row, call.takeResult());
            return;
        }
        if (call == node) {
            spare = null;
        }
        if (!keep) {
            set(row, node.state());
        }
    }

    private Producer nodeFor(Tracked row, Object input) {
        Producer node = row.node();
        if (node == null || node instanceof Call) {
            node = Objects.requireNonNullElse(sharedEntry(row.key), node != null ? node : spare());
        }
        if (node instanceof Call call) {
            call.give(row.key, input);
        }
        return node;
    }

    private Call spare() {
        if (spare == null) {
            spare = new Call();
        }
        return spare;
    }

    private static boolean hasReadSignals(Producer node) {
        Edge edge = node.firstEdge();
        if (node instanceof Result result) {
            while (edge != null && edge.source != result.input()) {
                edge = edge.following();
            }
            return edge == null || edge.following() != null;
        }
        return edge != null;
    }

    @Override
    Entry newEntry(Object key) {
        return new Result(key);
    }

    @Override
    public String kind() {
        return kind;
    }

    /** The function, applied to what the map last handed over. It has no edge to the source, so none of its entries exist. */
    private final class Call extends Derived {
        private @Nullable Object key;
        private @Nullable Object argument;

        /** Whether this is the spare, and its run read nothing. The result is then kept apart from the node's state. */
        private boolean light;

        private @Nullable Object result;

        Call() {
            super(MapValues.this.graph, null, null);
        }

        /** Does nothing if the map is only going on after having been abandoned. */
        void give(Object newKey, Object input) {
            if (newKey != key || input != argument) {
                key = newKey;
                argument = input;
                wake();
            }
        }

        boolean isFor(@Nullable Object input) {
            return outage == null && States.same(argument, input);
        }

        @Nullable
        Object takeResult() {
            Object taken = result;
            key = null;
            argument = null;
            result = null;
            light = false;
            return taken;
        }

        @Override
        protected @Nullable Object compute() {
            light = false;
            if (outage != null) {
                suspended.add(this);
                return outage;
            }
            Object input = Objects.requireNonNull(argument);
            Object state = input instanceof NoValue ? input : function.apply(Objects.requireNonNull(key), input);
            if (this != spare || firstEdge() != null) {
                return state;
            }
            light = true;
            result = state;
            return NoValue.UNCHANGED;
        }

        @Override
        protected void undone() {
            flagDirty();
        }

        @Override
        protected boolean canFreeze() {
            return false;
        }

        @Override
        public String kind() {
            return "entry";
        }
    }

    /** The entry of one key. It takes what the map has for the same value, and otherwise runs the function itself. */
    private final class Result extends Entry {
        /** The call that the last run read, and the value that it was for. */
        private @Nullable Call borrowed;

        private @Nullable Object borrowedFor;

        Result(Object key) {
            super(key);
        }

        @Override
        protected @Nullable Derived check() {
            if (borrowed != null && !borrowed.isFor(borrowedFor)) {
                flagDirty();
                return null;
            }
            return super.check();
        }

        @Override
        protected @Nullable Object compute() {
            Call earlier = borrowed;
            borrowed = null;
            borrowedFor = null;
            Object state = read(input());
            if (state == null || state instanceof NoValue) {
                return state;
            }
            Tracked row = settledRow(topic());
            if (row != null && row.node() == null && States.same(row.input, state)) {
                return row.state;
            }
            if (row != null && row.node() instanceof Call call && call.isFor(state)) {
                borrowed = call;
                borrowedFor = state;
                return read(call);
            }
            return earlier == null ? function.apply(topic(), state) : takeOver(earlier, state);
        }

        /** A run that throws before it reads keeps what the last one read: here not the call, but what that had read. */
        private @Nullable Object takeOver(Call call, Object value) {
            try {
                return function.apply(topic(), value);
            } catch (Throwable error) {
                if (lastSource() == input()) {
                    for (Edge edge = call.firstEdge(); edge != null; edge = edge.following()) {
                        read(edge.source);
                    }
                }
                return graph.stateAfter(error, this);
            }
        }

        @Override
        protected boolean isArgument(Producer source) {
            return source == input();
        }

        @Override
        protected void undone() {
            flagDirty();
        }
    }
}
