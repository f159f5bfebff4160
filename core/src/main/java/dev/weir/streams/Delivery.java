package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.DeliveryNode;
import dev.weir.internal.delivery.DroppingDelivery;
import dev.weir.internal.delivery.LatestDelivery;
import dev.weir.internal.delivery.PacedDelivery;
import dev.weir.internal.delivery.StrictDelivery;
import dev.weir.internal.delivery.Updates;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a publisher does about a subscriber that is slower than its signal, and where it delivers. It is immutable. */
public final class Delivery {
    private enum Mode {
        LATEST,
        PACED,
        BUFFER,
        DROP_OLDEST
    }

    private static final Delivery LATEST = new Delivery(Mode.LATEST, 0, Duration.ZERO, null);

    private final Mode mode;
    private final int size;
    private final Duration period;
    private final @Nullable Executor executor;

    private Delivery(Mode mode, int size, Duration period, @Nullable Executor executor) {
        this.mode = mode;
        this.size = size;
        this.period = period;
        this.executor = executor;
    }

    /**
     * The default. Nothing is computed for a subscriber that has no demand or is being delivered to. When it is ready
     * again it gets the newest value, computed once. Memory for each subscriber is constant.
     *
     * @return the delivery
     */
    public static Delivery latest() {
        return LATEST;
    }

    /**
     * As {@link #latest}, but pulls no more than once in a period, so changes in between are never computed. The first
     * value comes at once, and the last one always comes. When a lookup that a pull started answers, there is one more
     * pull; values are still sent at most once in a period.
     *
     * @param period a positive time
     * @return the delivery
     */
    public static Delivery atMostEvery(Duration period) {
        if (requireNonNull(period, "period must not be null").isNegative() || period.isZero()) {
            throw new IllegalArgumentException("period must be positive, but is " + period);
        }
        return new Delivery(Mode.PACED, 0, period, null);
    }

    /**
     * Keeps the value of every turn from the return of {@code onSubscribe}, and so computes without demand. An error or a
     * completion comes after the values that were kept. One value too many ends the subscription in that way, with the
     * library's overflow error.
     *
     * @param size how many undelivered values to keep; positive
     * @return the delivery
     */
    public static Delivery buffer(int size) {
        return new Delivery(Mode.BUFFER, positive(size), Duration.ZERO, null);
    }

    /**
     * As {@link #buffer}, but makes room by dropping the oldest value.
     *
     * @param size how many undelivered values to keep; positive
     * @return the delivery
     */
    public static Delivery dropOldest(int size) {
        return new Delivery(Mode.DROP_OLDEST, positive(size), Duration.ZERO, null);
    }

    /**
     * Delivers on an executor rather than on the thread that ran the turn, which isolates a subscriber that blocks. Values
     * are still computed in the turn. A rejection ends the subscription with {@code onError}.
     *
     * @param executor where {@code onNext}, {@code onError} and {@code onComplete} are called, one at a time
     * @return a new delivery
     */
    public Delivery on(Executor executor) {
        return new Delivery(mode, size, period, requireNonNull(executor, "executor must not be null"));
    }

    boolean dropsValues() {
        return mode == Mode.DROP_OLDEST;
    }

    DeliveryNode receiver(Updates updates, Context context) {
        return switch (mode) {
            case LATEST -> new LatestDelivery(context.delivery(), updates, executor);
            case PACED -> new PacedDelivery(context.delivery(), updates, executor, context, period);
            case BUFFER -> new StrictDelivery(context.delivery(), updates, executor, size, context.library()::overflow);
            case DROP_OLDEST -> new DroppingDelivery(context.delivery(), updates, executor, size);
        };
    }

    private static int positive(int size) {
        if (size <= 0) {
            throw new IllegalArgumentException("The buffer size must be positive, but is " + size);
        }
        return size;
    }

    @Override
    public String toString() {
        String what = switch (mode) {
            case LATEST -> "latest()";
            case PACED -> "atMostEvery(" + period + ")";
            case BUFFER -> "buffer(" + size + ")";
            case DROP_OLDEST -> "dropOldest(" + size + ")";
        };
        return executor == null ? what : what + ".on(" + executor + ")";
    }
}
