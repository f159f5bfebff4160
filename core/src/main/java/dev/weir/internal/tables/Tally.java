package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.tables.aggregates.Accumulator;
import dev.weir.internal.tables.aggregates.Torn;
import dev.weir.internal.tables.structures.KeyMap;
import org.jspecify.annotations.Nullable;

/**
 * An accumulator, and the keys that it has refused by throwing. Those fail the result, but the other keys go on being
 * counted, so that a bad key costs no more than a good one.
 */
final class Tally<A extends Accumulator> {
    private record Refusal(Object key, Object value, NoValue state) {}

    final A accumulator;

    private final Operator host;
    private @Nullable KeyMap<Refusal> refused;
    private int size;
    private boolean broken;

    /** Whether the accumulator kept part of a refused value. No key is then tried again, and any change breaks it. */
    private boolean torn;

    /** Whether anything has changed since the first of the refused keys was tried. It may have been another key's fault. */
    private boolean mayRelent;

    Tally(A accumulator, Operator host) {
        this.accumulator = accumulator;
        this.host = host;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Whether a value could not be taken out. The tally then has to be replaced by one that is filled afresh. */
    boolean isBroken() {
        return broken || (torn && mayRelent);
    }

    /** Whether the accumulator has exactly the keys that the tally was given. */
    boolean isWhole() {
        return !broken && refused == null;
    }

    /** Null stands for absent. */
    void change(Object key, @Nullable Object before, @Nullable Object after) {
        if (before != null && after != null && isWhole() && replace(key, after)) {
            return;
        }
        if (before != null) {
            remove(key, before);
        }
        if (after != null) {
            add(key, after);
        }
    }

    private boolean replace(Object key, Object value) {
        try {
            return accumulator.replace(key, value);
        } catch (Throwable error) {
            refuse(key, value, error);
            return true;
        }
    }

    void add(Object key, Object value) {
        size++;
        try {
            if (!broken) {
                accumulator.add(key, value);
                mayRelent = true;
            }
        } catch (Throwable error) {
            refuse(key, value, error);
        }
    }

    private void remove(Object key, Object value) {
        size--;
        if (broken || (refused != null && refused.remove(key) != null)) {
            mayRelent = true;
            return;
        }
        try {
            accumulator.remove(key, value);
            mayRelent = true;
        } catch (Throwable error) {
            broken = true;
        }
    }

    /** A key that is refused again keeps its place and its failure, so that readers hear nothing new. */
    private void refuse(Object key, Object value, Throwable thrown) {
        torn |= thrown instanceof Torn;
        Throwable error = thrown instanceof Torn tear ? tear.refusal : thrown;
        if (error instanceof VirtualMachineError fatal) {
            broken = true; // It may have struck halfway.
            throw fatal;
        }
        if (refused == null) {
            refused = KeyMap.ordered();
            mayRelent = false;
        }
        if (refused.get(key) == null) {
            refused.put(key, new Refusal(key, value, host.stateAfter(error)));
        }
    }

    private boolean retry(Refusal refusal) {
        try {
            accumulator.add(refusal.key, refusal.value);
            return true;
        } catch (Throwable error) {
            refuse(refusal.key, refusal.value, error);
            return false;
        }
    }

    /** The state that the first refused key has caused, or null if there is none. */
    @Nullable
    NoValue trouble() {
        while (refused != null && !refused.isEmpty()) {
            Refusal first = refused.values().iterator().next();
            if (!mayRelent || torn || !retry(first)) {
                mayRelent = false;
                return first.state;
            }
            refused.remove(first.key);
        }
        refused = null;
        return null;
    }

    /** The result, or the state that stands in for it. */
    @Nullable
    Object state() {
        NoValue trouble = trouble();
        try {
            return trouble != null ? trouble : accumulator.result();
        } catch (Throwable error) {
            return host.stateAfter(error);
        }
    }
}
