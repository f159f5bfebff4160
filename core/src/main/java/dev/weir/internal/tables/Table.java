package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The whole contents of a map. Every change is passed on to the {@link Changes} of each reader that is listening. */
final class Table {
    private final Map<Object, Object> values = new LinkedHashMap<>();
    /** The keys whose function is pending or failed. They keep their last value, if any, in {@link #values}. */
    private final Map<Object, NoValue> failed = new LinkedHashMap<>(0);

    private final Map<Object, NoValue> pending = new LinkedHashMap<>(0);

    @Nullable
    Changes firstListener;
    /** Counts changes of the values, so that a reader can tell whether it missed any while it was not listening. */
    long version;

    @Nullable
    Object get(Object key) {
        return values.get(key);
    }

    Map<Object, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The state that a reader of the whole map has, if some key has no value. A failure goes before pending. */
    @Nullable
    NoValue trouble() {
        if (!failed.isEmpty()) {
            return failed.values().iterator().next();
        }
        return pending.isEmpty() ? null : NoValue.PENDING;
    }

    /** Sets a key's state, null for absent, and says whether that was a change. */
    boolean put(Object key, @Nullable Object state) {
        if (state instanceof NoValue none) {
            (none.error == null ? failed : pending).remove(key);
            return (none.error == null ? pending : failed).put(key, none) != none;
        }
        boolean recovered = trouble() != null && (failed.remove(key) != null || pending.remove(key) != null);
        Object before = values.get(key);
        if (Objects.equals(before, state)) {
            return recovered;
        }
        replace(key, before, state);
        return true;
    }

    void replace(Object key, @Nullable Object before, @Nullable Object after) {
        if (after == null) {
            values.remove(key);
        } else {
            values.put(key, after);
        }
        version++;
        for (Changes listener = firstListener; listener != null; listener = listener.nextListener) {
            listener.changed(key, before, after);
        }
    }
}
