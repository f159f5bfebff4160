package dev.weir.internal.tables;

import dev.weir.internal.tables.structures.KeyMap;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * What one reader of a map has not caught up with: for each changed key, the state that the reader knows and the present
 * one. A key that comes back to the first, or is added and removed again, is dropped, so this never outgrows the map.
 *
 * <p>A reader listens only while it is observed, or else the map would keep it alive. One that has missed changes starts
 * again from the whole map.
 */
final class Changes {
    @FunctionalInterface
    interface Visitor {
        void changed(Object key, @Nullable Object before, @Nullable Object after);
    }

    private static final long OUT_OF_STEP = Long.MIN_VALUE;

    final Keyed source;

    @Nullable
    Changes nextListener;

    private final ChangeLog log;
    private @Nullable Changes previousListener;
    private boolean listening;

    /** The log's version that the changes reach up to. */
    private long version = OUT_OF_STEP;

    // The usual turn changes one key. That one is kept apart from the rest, and so takes no allocation and no lookup.
    private @Nullable Object firstKey;
    private final Change first = new Change();
    private @Nullable KeyMap<Change> others;

    Changes(Keyed source) {
        this.source = source;
        this.log = source.log();
    }

    void listen(boolean on) {
        if (on == listening) {
            return;
        }
        listening = on;
        if (on) {
            nextListener = log.firstListener;
            log.firstListener = this;
        } else if (previousListener == null) {
            log.firstListener = nextListener;
        } else {
            previousListener.nextListener = nextListener;
        }
        if (nextListener != null) {
            nextListener.previousListener = on ? this : previousListener;
        }
        if (!on) {
            previousListener = null;
            nextListener = null;
        }
    }

    void record(Object key, @Nullable Object before, @Nullable Object after) {
        if (version != log.version() - 1) {
            return;
        }
        if (firstKey == null && others == null) {
            firstKey = key;
            first.before = before;
            first.after = after;
        } else if (States.same(firstKey, key)) {
            first.after = after;
            if (first.before == after) {
                forgetFirst();
            }
        } else {
            recordOther(key, before, after);
        }
        version++;
    }

    private void recordOther(Object key, @Nullable Object before, @Nullable Object after) {
        if (others == null) {
            others = KeyMap.ordered();
        }
        Change change = others.get(key);
        if (change == null) {
            change = new Change();
            change.before = before;
            others.put(key, change);
        } else if (change.before == after) {
            others.remove(key);
        }
        change.after = after;
    }

    /** Whether the changes are all that the reader lacks. */
    boolean isComplete() {
        return version == log.version();
    }

    /** Whether there is at most one change. */
    boolean isSingle() {
        return others == null;
    }

    /** Whether the reader lacks anything. */
    boolean hasNews() {
        return !isComplete()
                || (firstKey != null && first.differs())
                || (others != null && others.values().stream().anyMatch(Change::differs));
    }

    /** Visits the changes, which must be complete, and keeps them. */
    void peek(Visitor visitor) {
        if (firstKey != null) {
            first.show(firstKey, visitor);
        }
        if (others != null) {
            others.forEach((key, change) -> change.show(key, visitor));
        }
    }

    /** Hands the changes over, which must be complete. If the visitor throws, the reader has to start again. */
    void drain(Visitor visitor) {
        version = OUT_OF_STEP;
        peek(visitor);
        restart();
    }

    /**
     * As {@link #drain}, for a reader that remembers the state of each key and has no use for {@code before}. If it has
     * missed changes it is shown every key: its own that have gone, and all of the map's.
     */
    void drainOrReview(KeyMap<?> known, Visitor visitor) {
        if (isComplete()) {
            drain(visitor);
        } else {
            review(known.keys(), visitor);
        }
    }

    void review(Collection<Object> known, Visitor visitor) {
        version = OUT_OF_STEP;
        known.stream().filter(key -> source.get(key) == null).toList().forEach(key -> visitor.changed(key, null, null));
        source.forEach((key, state) -> visitor.changed(key, null, state));
        restart();
    }

    /** The reader now knows the whole map. */
    void restart() {
        forgetFirst();
        others = null;
        version = log.version();
    }

    /** The reader no longer knows what it has. */
    void lose() {
        restart();
        version = OUT_OF_STEP;
    }

    private void forgetFirst() {
        firstKey = null;
        first.before = null;
        first.after = null;
    }

    private static final class Change {
        @Nullable
        Object before;

        @Nullable
        Object after;

        boolean differs() {
            return !States.same(before, after);
        }

        void show(Object key, Visitor visitor) {
            if (differs()) {
                visitor.changed(key, before, after);
            }
        }
    }
}
