package dev.weir.internal.delivery;

import org.jspecify.annotations.Nullable;

/** The far end of a {@link SendQueue}. Calls come one at a time, outside any turn, and must not throw. */
public interface Recipient {
    void onValue(Object value);

    /** The last call: with the error, or with null for completion. */
    void onEnd(@Nullable Throwable error);
}
