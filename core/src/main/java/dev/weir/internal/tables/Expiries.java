package dev.weir.internal.tables;

import dev.weir.internal.graph.UndoLog;
import dev.weir.internal.tables.structures.KeyMap;
import dev.weir.internal.time.Clock;
import dev.weir.internal.time.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The deadlines of a root map's keys. They roll back with a transaction. */
final class Expiries {
    private final Clock clock;
    private final UndoLog undo;
    private final Consumer<Object> removeKey;
    private final KeyMap<Expiry> byKey = KeyMap.unordered();

    Expiries(Clock clock, UndoLog undo, Consumer<Object> removeKey) {
        this.clock = clock;
        this.undo = undo;
        this.removeKey = removeKey;
    }

    /** Null if that time has come already. */
    @Nullable
    Instant deadlineAfter(Duration ttl) {
        Instant deadline = clock.after(ttl);
        return clock.hasCome(deadline) ? null : deadline;
    }

    void set(Object key, Instant deadline) {
        Expiry expiry = byKey.get(key);
        if (expiry == null) {
            expiry = new Expiry(key);
            byKey.put(key, expiry);
            if (undo.isOpen()) {
                undo.onRollBack(() -> byKey.remove(key));
            }
        }
        clock.set(expiry, deadline);
    }

    void cancel(Object key) {
        Expiry expiry = byKey.isEmpty() ? null : byKey.remove(key);
        if (expiry != null) {
            clock.cancel(expiry);
            if (undo.isOpen()) {
                undo.onRollBack(() -> byKey.put(key, expiry));
            }
        }
    }

    private final class Expiry extends Deadline {
        private final Object key;

        Expiry(Object key) {
            this.key = key;
        }

        @Override
        protected void due() {
            cancel(key);
            removeKey.accept(key);
        }
    }
}
