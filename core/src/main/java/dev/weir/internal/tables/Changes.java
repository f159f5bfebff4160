package dev.weir.internal.tables;

import dev.weir.internal.graph.UndoLog;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one reader of a {@link Table} has not caught up with: for each changed key, the value that the reader knows. A key
 * that comes back to that, or is added and removed again, is dropped, so this never outgrows the map.
 *
 * <p>A reader listens only while it is observed, or else the table would keep it alive. One that has missed changes
 * starts again from the whole table.
 */
final class Changes {
    /** Null stands for an absent key. */
    @FunctionalInterface
    interface Visitor {
        void changed(Object key, @Nullable Object before, @Nullable Object after);
    }

    private static final long OUT_OF_STEP = Long.MIN_VALUE;

    @Nullable
    Changes nextListener;

    private final Table table;
    private @Nullable Changes previousListener;
    private boolean listening;
    /** The table's version that the changes reach up to. */
    private long version = OUT_OF_STEP;

    // The usual turn changes one key. That one is kept apart from the rest, and so allocates nothing.
    private @Nullable Object firstKey;
    private @Nullable Object firstKnown;
    private @Nullable Map<Object, @Nullable Object> others;

    Changes(Table table) {
        this.table = table;
    }

    void listen(boolean on) {
        if (on == listening) {
            return;
        }
        listening = on;
        if (on) {
            nextListener = table.firstListener;
            table.firstListener = this;
        } else if (previousListener == null) {
            table.firstListener = nextListener;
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

    /** Whether the changes are all that the reader lacks. If not, it must read the whole table and {@link #restart}. */
    boolean isComplete() {
        return version == table.version;
    }

    boolean isEmpty() {
        return firstKey == null && (others == null || others.isEmpty());
    }

    /** Whether any key has a value that does not equal the one the reader knows. */
    boolean anyDiffers() {
        return (firstKey != null && !Objects.equals(firstKnown, table.get(firstKey)))
                || (others != null
                        && others.entrySet().stream()
                                .anyMatch(known -> !Objects.equals(known.getValue(), table.get(known.getKey()))));
    }

    /** The reader now knows the whole table. The log is null, here and below, for a reader that is never undone. */
    void restart(@Nullable UndoLog undo) {
        if (undo != null && undo.isOpen()) {
            undo.onRollBack(() -> version = OUT_OF_STEP);
        }
        firstKey = null;
        firstKnown = null;
        others = null;
        version = table.version;
    }

    /** Hands the changes over and forgets them. If the visitor throws, the reader must start again. */
    void drain(@Nullable UndoLog undo, Visitor visitor) {
        Object key = firstKey;
        Object known = firstKnown;
        Map<Object, @Nullable Object> rest = others;
        firstKey = null;
        firstKnown = null;
        others = null;
        if (undo != null && undo.isOpen()) {
            undo.onRollBack(() -> {
                if (key != null) {
                    know(key, known);
                }
                if (rest != null) {
                    rest.forEach(this::know);
                }
            });
        }
        if (key != null) {
            visit(key, known, visitor);
        }
        if (rest != null) {
            rest.forEach((other, otherKnown) -> visit(other, otherKnown, visitor));
        }
    }

    private void visit(Object key, @Nullable Object known, Visitor visitor) {
        Object now = table.get(key);
        if (!Objects.equals(known, now)) {
            visitor.changed(key, known, now);
        }
    }

    void changed(Object key, @Nullable Object before, @Nullable Object after) {
        if (version != table.version - 1) {
            return;
        }
        version++;
        if (key.equals(firstKey)) {
            if (firstKnown == after) {
                firstKey = null;
                firstKnown = null;
            }
        } else if (others == null || !others.containsKey(key)) {
            know(key, before);
        } else if (others.get(key) == after) {
            others.remove(key);
        }
    }

    private void know(Object key, @Nullable Object known) {
        if (isEmpty() || key.equals(firstKey)) {
            firstKey = key;
            firstKnown = known;
            return;
        }
        if (others == null) {
            others = new LinkedHashMap<>();
        }
        others.put(key, known);
    }
}
