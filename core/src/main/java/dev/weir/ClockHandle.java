package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.runtime.Writes;
import dev.weir.internal.time.Clock;
import dev.weir.internal.time.Timetable;
import dev.weir.internal.turn.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A graph's clock as its users see it. It checks arguments and takes turns. */
final class ClockHandle implements SignalClock {
    private static final String NULL_INSTANT = "instant must not be null";

    private final Clock clock;
    private final Turns turns;
    private final Writes writes;

    ClockHandle(Clock clock, Turns turns, Writes writes) {
        this.clock = clock;
        this.turns = turns;
        this.writes = writes;
    }

    @Override
    public Instant now() {
        return turns.call(clock::now);
    }

    @Override
    public Signal<Boolean> at(Instant instant) {
        return new SignalHandle<>(clock.moment(requireNonNull(instant, NULL_INSTANT)));
    }

    @Override
    public Signal<Boolean> after(Duration delay) {
        requireNonNull(delay, "delay must not be null");
        return at(turns.call(() -> clock.after(delay)));
    }

    @Override
    public Signal<Instant> every(Duration period) {
        if (requireNonNull(period, "period must not be null").isNegative() || period.isZero()) {
            throw new IllegalArgumentException("period must be positive, but is " + period);
        }
        return new SignalHandle<>(Timetable.every(clock, now(), period));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> steps(T first, SortedMap<Instant, ? extends T> later) {
        // Not the copy constructor, which would keep an order other than that of time.
        NavigableMap<Instant, @Nullable Object> copy = new TreeMap<>();
        requireNonNull(later, "later must not be null")
                .forEach((instant, value) -> copy.put(requireNonNull(instant, "later must have no null key"), value));
        return new SignalHandle<>(Timetable.steps(clock, first, copy));
    }

    @Override
    public void advanceTo(Instant instant) {
        writes.write(clock, requireNonNull(instant, NULL_INSTANT), Clock::advanceTo);
    }
}
