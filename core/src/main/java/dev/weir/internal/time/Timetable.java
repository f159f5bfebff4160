package dev.weir.internal.time;

import dev.weir.internal.graph.Derived;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A node whose value is a function of the time alone, and which runs only when that value changes. */
public final class Timetable extends Derived {
    /** A value, and the instant at which the next one takes over, if any does. */
    private record Step(@Nullable Object value, @Nullable Instant end) {}

    private final Clock clock;
    private final String kind;
    private final Function<Instant, Step> stepAt;

    private Timetable(Clock clock, String kind, Function<Instant, Step> stepAt) {
        super(clock.graph, null, null);
        this.clock = clock;
        this.kind = kind;
        this.stepAt = stepAt;
    }

    public static Timetable every(Clock clock, Instant start, Duration period) {
        return new Timetable(clock, "every", now -> {
            Instant tick = Instants.latestTick(start, period, now);
            boolean isLast = Instants.between(tick, Instant.MAX).compareTo(period) < 0;
            return new Step(tick, isLast ? null : tick.plus(period));
        });
    }

    /** The map is in the order of time, and is the node's from now on. */
    public static Timetable steps(Clock clock, @Nullable Object first, NavigableMap<Instant, @Nullable Object> later) {
        dropRepeats(first, later.values().iterator());
        return new Timetable(clock, "steps", now -> {
            Map.Entry<Instant, @Nullable Object> latest = later.floorEntry(now);
            return new Step(latest == null ? first : latest.getValue(), later.higherKey(now));
        });
    }

    /** A step that changes nothing would cost a timer, and keep a node with no change left from freezing. */
    private static void dropRepeats(@Nullable Object first, Iterator<@Nullable Object> values) {
        Object before = first;
        while (values.hasNext()) {
            Object value = values.next();
            if (Objects.equals(before, value)) {
                values.remove();
            }
            before = value;
        }
    }

    @Override
    protected @Nullable Object compute() {
        Step step = stepAt.apply(clock.now());
        if (step.end() != null) {
            read(clock.moment(step.end()));
        }
        return step.value();
    }

    @Override
    public String kind() {
        return kind;
    }
}
