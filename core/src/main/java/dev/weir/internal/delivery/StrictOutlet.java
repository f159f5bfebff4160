package dev.weir.internal.delivery;

import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A buffer that fails rather than lose a value. */
public final class StrictOutlet extends BufferedOutlet {
    private final Function<String, Throwable> overflow;

    public StrictOutlet(
            DeliveryParts parts,
            Tap tap,
            @Nullable Executor executor,
            int capacity,
            Function<String, Throwable> overflow) {
        super(parts, tap, executor, capacity);
        this.overflow = overflow;
    }

    @Override
    void keepNews() {
        if (!isFull(courier.isIdle() ? 0 : courier.unsent())) {
            takeNews();
        } else {
            endInOrder(overflow.apply("A subscriber of " + source.describe() + " fell more than " + capacity
                    + " values behind. Request sooner, use a larger buffer, or use dropOldest(...) or latest()."));
        }
    }
}
