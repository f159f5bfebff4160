package dev.weir.internal.delivery;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A buffer that makes room by dropping its oldest value. */
public final class DroppingDelivery extends BufferedDelivery {
    private @Nullable Object lastSent;
    private long mutatedAtLastSent;
    /** Whether the front of the buffer no longer follows the last value sent, and so may equal it. */
    private boolean gap;

    public DroppingDelivery(DeliveryParts parts, Updates updates, @Nullable Executor executor, int capacity) {
        super(parts, updates, executor, capacity);
    }

    @Override
    void keepNews() {
        if (isFull(0)) {
            buffer.remove();
            gap = true;
        }
        takeNews();
    }

    @Override
    boolean isRepeat(Object value) {
        try {
            return gap && lastSent != null && source.mutatedAt() == mutatedAtLastSent && source.same(lastSent, value);
        } catch (Throwable error) { // From the user's equality.
            gap = false;
            endInOrder(error);
            return false;
        }
    }

    @Override
    void sent(Object value) {
        gap = false;
        lastSent = value;
        mutatedAtLastSent = source.mutatedAt();
    }

    @Override
    void abandon() {
        super.abandon();
        lastSent = null;
    }
}
