package dev.weir;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by a read of a signal that has no value yet. Let it pass: a computed that it leaves is pending too, and an
 * effect waits for the value. Use {@link Signal#orElse} or {@link Signal#outcome} to go on without one.
 */
public final class PendingException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    /** Whether a stack trace was asked for. It is false while the superclass is being constructed. */
    private final boolean traced;

    /** Inside a function the exception is control flow, and a stack trace would be wasted. */
    PendingException(String signal, @Nullable String unfetched, boolean traced) {
        super("Signal " + signal + " is pending: it has no value yet. "
                + (unfetched == null
                        ? "Use orElse(...) or outcome(), or read it in an effect, which waits."
                        : "Nothing is fetching " + unfetched
                                + ": a lazy source connects only while it is open and observed, and get()"
                                + " does not observe. Use toMono(...), a subscriber, an effect or an observation."));
        this.traced = traced;
        fillInStackTrace();
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It touches no state of its own.
    public Throwable fillInStackTrace() {
        return traced ? super.fillInStackTrace() : this;
    }
}
