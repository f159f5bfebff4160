package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.structures.KeyMap;
import org.jspecify.annotations.Nullable;

/** Passes each change of a map on to the {@link Changes} of its listeners, and keeps count of its keys, good and bad. */
public final class ChangeLog {
    private static final long UNREPORTED = -1;

    private final KeyMap<NoValue> failed = KeyMap.ordered();
    private int pending;
    private int size;

    @Nullable
    Changes firstListener;

    /** Counts changes, so that a reader can tell whether it missed any. */
    private long version;

    /** The version that the stamp of the map's node stands for. */
    private long reported = UNREPORTED;

    long version() {
        return version;
    }

    /** The number of keys, those that are pending or failed included. */
    int size() {
        return size;
    }

    /** The state of whatever needs every key, if some key has no value. */
    @Nullable
    NoValue trouble() {
        if (!failed.isEmpty()) {
            return failed.values().iterator().next();
        }
        return pending > 0 ? NoValue.PENDING : null;
    }

    /** Records that a key has gone from one state to a different one. */
    void publish(Object key, @Nullable Object before, @Nullable Object after) {
        version++;
        for (Changes listener = firstListener; listener != null; listener = listener.nextListener) {
            listener.record(key, before, after);
        }
        if (before instanceof NoValue || after instanceof NoValue) {
            countTrouble(key, before, after);
        }
        size += (after == null ? 0 : 1) - (before == null ? 0 : 1);
    }

    private void countTrouble(Object key, @Nullable Object before, @Nullable Object after) {
        if (after instanceof NoValue none && none.error != null) {
            failed.put(key, none);
        } else {
            failed.remove(key);
        }
        pending += (after == NoValue.PENDING ? 1 : 0) - (before == NoValue.PENDING ? 1 : 0);
    }

    /** Records changes that were not published, in a map with no bad keys. Every reader has to start again. */
    void skipTo(int newSize) {
        version++;
        size = newSize;
    }

    /** What the function of the map's node gives once the keys are current: a change only if there has been one. */
    Object report(Producer node) {
        boolean news = reported != version || node.state() instanceof NoValue;
        reported = version;
        return news ? States.READY : NoValue.UNCHANGED;
    }

    /** The map's node has got an old stamp back, but the keys are as they were. */
    void forgetReport() {
        reported = UNREPORTED;
    }
}
