package dev.weir.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Holdable;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.runtime.Deferred;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Ownership;
import dev.weir.internal.tables.structures.KeyMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A map that builds a signal for each key, and follows it. */
public final class BindEach extends Tracking {
    /** Takes a key and the node of its value, and gives the node to follow. */
    private final BiFunction<Object, Producer, Producer> function;

    private final @Nullable Derived outerGuard = guardFor(graph);

    /** The owner under which the map was created, which closes what its keys create. */
    private final Owner creator;

    private final Ownership ownership;
    private final Deferred deferred;

    /** The entries that have something built. There is one for a key, which all readers share. */
    private final KeyMap<Built> built = KeyMap.unordered();

    /** Those of them that nothing has observed at some point in this turn. */
    private List<Built> unobserved = new ArrayList<>();

    public BindEach(
            Table source, BiFunction<Object, Producer, Producer> function, Ownership ownership, Deferred deferred) {
        super(source);
        this.function = function;
        this.ownership = ownership;
        this.deferred = deferred;
        this.creator = graph.isHeld() ? ownership.current() : ownership.root;
    }

    @Override
    @Nullable
    Reader sharedEntry(Object key) {
        Built entry = built.get(key);
        return entry != null ? entry : super.sharedEntry(key);
    }

    @Override
    void update(Tracked row) {
        if (row.input != null) {
            link(row, row.node() != null ? row.node() : entry(row.key));
            return;
        }
        Built entry = built.get(row.key);
        if (entry != null) {
            entry.closeIfGone();
        }
        link(row, null);
        drop(row);
    }

    private void closeUnobserved() {
        List<Built> candidates = unobserved;
        unobserved = new ArrayList<>();
        for (Built entry : candidates) {
            if (entry.isLeft()) {
                requireNonNull(entry.run).revoke();
            }
        }
    }

    @Override
    Entry newEntry(Object key) {
        return new Built(key);
    }

    @Override
    public String kind() {
        return "bindEach";
    }

    /** One that a waiting function holds keeps what it built, or its lookups would be closed and start again. */
    private final class Built extends Entry implements Holdable {
        private @Nullable KeyRun run;
        private int holders;

        Built(Object key) {
            super(key);
        }

        @Override
        protected @Nullable Object compute() {
            Built twin = built.get(topic());
            if (twin != null && twin != this) {
                return read(twin);
            }
            Object state = read(input());
            if (state == null) {
                closeIfGone();
                return null;
            }
            if (state instanceof NoValue && read(status()) instanceof NoValue outage) {
                return outage;
            }
            KeyRun current = run != null ? run : start();
            // Building is a node's run of its own, so that abandoning this one in a deep graph does not undo it.
            Object chosen = Puller.peek(current.builder);
            if (!(chosen instanceof Producer node)) {
                current.close();
                return chosen;
            }
            Object result = read(node);
            if (result == null) {
                throw new NullPointerException("The signal that bindEach built for key " + topic()
                        + " holds null, but a map's values are not null. Wrap it in an Optional.");
            }
            return result;
        }

        private KeyRun start() {
            Owner parent = creator.isClosed() ? ownership.root : creator;
            KeyRun started = new KeyRun(
                    input(),
                    parent,
                    outerGuard,
                    this::ended,
                    this::resumed,
                    (owner, value) -> ownership.with(owner, () -> function.apply(topic(), value)));
            keep(started);
            if (graph.undo.isOpen()) {
                graph.undo.onRollBack(started::revoke); // It may have seen values that never were.
            }
            return started;
        }

        private void keep(KeyRun live) {
            run = live;
            built.put(topic(), this);
            closeIfLeftUnobserved();
        }

        /** The map may have let go of the key. It takes it up again whatever the demand, or the key would be left. */
        private void resumed(KeyRun live) {
            keep(live);
            deferred.add(() -> {
                if (isLeft() && BindEach.this.is(OBSERVED)) {
                    Puller.refresh(BindEach.this);
                }
            });
        }

        private void ended() {
            run = null;
            built.remove(topic());
            if (!is(ACTIVE)) {
                wake();
            }
        }

        void closeIfGone() {
            if (run != null && !run.is(ACTIVE)) {
                Puller.refresh(run);
            }
        }

        @Override
        protected void observedChanged() {
            super.observedChanged();
            closeIfLeftUnobserved();
        }

        @Override
        public void hold() {
            holders++;
        }

        @Override
        public void release() {
            holders--;
            closeIfLeftUnobserved();
        }

        private boolean isLeft() {
            return run != null && !is(OBSERVED) && holders == 0;
        }

        private void closeIfLeftUnobserved() {
            if (isLeft()) {
                if (unobserved.isEmpty()) {
                    deferred.addLast(BindEach.this::closeUnobserved);
                }
                unobserved.add(this);
            }
        }

        @Override
        protected void undone() {
            flagDirty();
        }
    }
}
