package dev.weir.internal.delivery;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A buffer that makes room by dropping its oldest value. */
public final class DroppingOutlet extends BufferedOutlet {
    private @Nullable Object lastSent;
    private long mutatedAtLastSent;
    /** Whether the front of the buffer no longer follows the last value sent, and so may equal it. */
    private boolean gap;

    public DroppingOutlet(Tap tap, @Nullable Executor executor, int capacity) {
        super(tap, executor, capacity);
    }

    @Override
    void keepNews() {
        if (buffer.size() == capacity) {
            buffer.remove();
            gap = true;
        }
        buffer.add(tap.take());
    }

    @Override
    boolean admit(Object value) {
        if (gap && lastSent != null && source.mutatedAt() == mutatedAtLastSent && source.same(lastSent, value)) {
            return false;
        }
        gap = false;
        lastSent = value;
        mutatedAtLastSent = source.mutatedAt();
        return true;
    }
}
