package dev.weir.streams;

/** Ends a subscription that fell behind its {@link Delivery#buffer}. The adapters use their own library's error instead. */
public final class BufferOverflowException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    BufferOverflowException(String message) {
        super(message);
    }
}
