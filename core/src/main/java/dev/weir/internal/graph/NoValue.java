package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** What a node holds in place of a value. A node's <em>state</em> is either a value, null included, or one of these. */
public final class NoValue {
    public static final NoValue PENDING = new NoValue(null);
    /** The state of a derived node that has never run. No reader sees it. */
    public static final NoValue UNSET = new NoValue(null);
    /** Returned in place of a state, to say that there is nothing new. */
    public static final NoValue UNCHANGED = new NoValue(null);

    public final @Nullable Throwable error;

    private NoValue(@Nullable Throwable error) {
        this.error = error;
    }

    public static NoValue failed(Throwable error) {
        return new NoValue(error);
    }

    /** The error of a failed state, or null. */
    public static @Nullable Throwable errorOf(@Nullable Object state) {
        return state instanceof NoValue none ? none.error : null;
    }

    /** Gives a state that is known to be a value its type back. */
    @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
    public static <T extends @Nullable Object> T asValue(@Nullable Object state) {
        return (T) state;
    }
}
