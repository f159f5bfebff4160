package dev.weir.internal.delivery;

import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A buffer that fails rather than lose a value. */
public final class StrictDelivery extends BufferedDelivery {
    private final Function<String, Throwable> overflow;

    public StrictDelivery(
            DeliveryParts parts,
            Updates updates,
            @Nullable Executor executor,
            int capacity,
            Function<String, Throwable> overflow) {
        super(parts, updates, executor, capacity);
        this.overflow = overflow;
    }

    @Override
    void keepNews() {
        if (!isFull(queue.isIdle() ? 0 : queue.unsent())) {
            takeNews();
        } else {
            endInOrder(overflow.apply("A subscriber of " + source.describe() + " fell more than " + capacity
                    + " values behind. Request sooner, use a larger buffer, or use dropOldest(...) or latest()."));
        }
    }
}
