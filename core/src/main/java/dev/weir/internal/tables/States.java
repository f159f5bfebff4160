package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Rules for the states of keys. */
final class States {
    /** The state of a node that stands for a map, or for its status, while there is no outage. */
    static final Object READY = new Object();

    /** The equality of such a node, which says by itself when it has changed. */
    static final BiPredicate<@Nullable Object, @Nullable Object> NEVER_EQUAL = (before, after) -> false;

    private States() {}

    /** Whether going from one state, key or group to the other is no change. The user's {@code equals} is given no null. */
    static boolean same(@Nullable Object before, @Nullable Object after) {
        if (before == after) {
            return true;
        }
        if (before == null || after == null || before instanceof NoValue || after instanceof NoValue) {
            Throwable error = NoValue.errorOf(before);
            return error != null && error == NoValue.errorOf(after);
        }
        try {
            return before.equals(after);
        } catch (RuntimeException cannotTell) {
            return false; // Passing a change on needlessly is safe, and breaking off among the keys is not.
        }
    }

    /** What keeps a reader of both states from having a value, or null. A failure goes before pending. */
    static @Nullable NoValue worse(@Nullable Object a, @Nullable Object b) {
        if (a instanceof NoValue none && (none.error != null || NoValue.errorOf(b) == null)) {
            return none;
        }
        return b instanceof NoValue none ? none : null;
    }
}
