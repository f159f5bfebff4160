package dev.weir.internal.tables.aggregates;

import dev.weir.internal.graph.UndoLog;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A total kept by the user's own add and remove.
 *
 * <p>Those may be inexact, so undoing a transaction puts the very total back: taking a NaN out again would not. The steps
 * that were undone are then <em>owed</em>. Most are cancelled by the opposite change when that arrives. The rest stood for
 * changes from before the transaction, and are made again.
 */
public final class Folding implements Accumulator {
    private record Step(Object key, Object value, boolean adds) {
        /** A value need not have a hash code. */
        @Override
        public int hashCode() {
            return key.hashCode();
        }
    }

    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> add;
    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> remove;
    private final UndoLog undo;
    private @Nullable Object total;

    /** Null while nothing is owed. */
    private @Nullable Set<Step> owed;

    public Folding(
            @Nullable Object zero,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> add,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> remove,
            UndoLog undo) {
        this.total = zero;
        this.add = add;
        this.remove = remove;
        this.undo = undo;
    }

    @Override
    public void add(Object key, Object value) {
        if (!cancels(key, value, true)) {
            apply(key, value, true);
        }
    }

    @Override
    public void remove(Object key, Object value) {
        if (!cancels(key, value, false)) {
            apply(key, value, false);
        }
    }

    @Override
    public @Nullable Object result() {
        Set<Step> steps = owed;
        if (steps != null) {
            for (boolean adds : List.of(false, true)) {
                for (Step step : List.copyOf(steps)) {
                    if (step.adds == adds) {
                        apply(step.key, step.value, adds);
                        steps.remove(step);
                    }
                }
            }
            owed = null;
        }
        return total;
    }

    private void apply(Object key, Object value, boolean adds) {
        Object before = total;
        total = (adds ? add : remove).apply(before, value);
        if (undo.isOpen()) {
            undo.onRollBack(() -> {
                total = before;
                owe(key, value, adds);
            });
        }
    }

    private void owe(Object key, Object value, boolean adds) {
        if (!cancels(key, value, adds)) {
            if (owed == null) {
                owed = new LinkedHashSet<>();
            }
            owed.add(new Step(key, value, adds));
        }
    }

    private boolean cancels(Object key, Object value, boolean adds) {
        return owed != null && owed.remove(new Step(key, value, !adds));
    }
}
