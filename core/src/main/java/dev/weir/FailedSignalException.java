package dev.weir;

/**
 * Thrown by a read of a signal that has failed with a checked exception, which is the cause. Outcomes, subscribers and
 * the error handler get that cause, not this wrapper.
 */
public final class FailedSignalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FailedSignalException(String signal, Throwable cause) {
        super("Signal " + signal + " has failed: " + cause, cause);
    }
}
