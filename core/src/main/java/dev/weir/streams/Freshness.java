package dev.weir.streams;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.weir.internal.delivery.DeliveryNode;
import dev.weir.internal.delivery.FreshDelivery;
import dev.weir.internal.delivery.Updates;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How long a one-shot read waits for a fresh value. It is immutable.
 *
 * <p>A lazy source (a {@code whileObserved} signal, a {@code switchMap} or a key of a loader) may hold an old value when
 * it connects. So a read answers once every lazy source behind its signal has answered since it connected. If the signal
 * has a value or a failure to give, that wait has a limit, which runs from the connection or from the start of the read,
 * whichever is earlier. What a read gave up on stays connected until it answers, 30 seconds at most, for the next read.
 */
public final class Freshness {
    private static final Freshness STANDARD = new Freshness(Duration.ofSeconds(2), Duration.ofMillis(500), null);

    private final Duration fetch;
    private final Duration stream;
    private final @Nullable Duration pending;

    private Freshness(Duration fetch, Duration stream, @Nullable Duration pending) {
        this.fetch = fetch;
        this.stream = stream;
        this.pending = pending;
    }

    /**
     * Waits two seconds for a fetch, and half a second for a {@code whileObserved} source, which may just be quiet.
     *
     * @return the default
     */
    public static Freshness standard() {
        return STANDARD;
    }

    /**
     * Waits the same time for every lazy source.
     *
     * @param timeout how long; zero or more
     * @return the freshness
     */
    public static Freshness within(Duration timeout) {
        return new Freshness(notNegative(timeout), timeout, null);
    }

    /**
     * Ends the read after a time in any case: with the value or failure that the signal has then, fresh or not, or empty
     * if it is pending. Without this, a read waits for a pending signal for as long as it takes.
     *
     * @param timeout how long; zero or more
     * @return a new freshness
     */
    public Freshness orEmptyAfter(Duration timeout) {
        return new Freshness(fetch, stream, notNegative(timeout));
    }

    DeliveryNode receiver(Updates updates, Context context) {
        return new FreshDelivery(
                context.delivery(),
                updates,
                context,
                new FreshDelivery.Limits(NANOSECONDS.convert(fetch), NANOSECONDS.convert(stream), pending));
    }

    private static Duration notNegative(Duration timeout) {
        if (requireNonNull(timeout, "timeout must not be null").isNegative()) {
            throw new IllegalArgumentException("timeout must be zero or more, but is " + timeout);
        }
        return timeout;
    }

    @Override
    public String toString() {
        String limits = fetch.equals(stream) ? "within(" + fetch + ")" : "standard()";
        return pending == null ? limits : limits + ".orEmptyAfter(" + pending + ")";
    }
}
