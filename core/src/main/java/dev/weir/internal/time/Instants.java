package dev.weir.internal.time;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;

/** Arithmetic on instants that holds for any duration, so that "for ever" is an ordinary argument. */
final class Instants {
    private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

    private Instants() {}

    /** The sum, or the end of time that it would lie beyond. */
    static Instant plus(Instant start, Duration duration) {
        try {
            return start.plus(duration);
        } catch (DateTimeException | ArithmeticException beyondTheEnd) {
            return duration.isNegative() ? Instant.MIN : Instant.MAX;
        }
    }

    /** As {@link Duration#between}, which throws and catches an exception for instants that are centuries apart. */
    static Duration between(Instant start, Instant end) {
        return Duration.ofSeconds(
                end.getEpochSecond() - start.getEpochSecond(), (long) end.getNano() - start.getNano());
    }

    /** The latest of {@code start}, {@code start + period} and so on that is not after {@code now}; or else the start. */
    static Instant latestTick(Instant start, Duration period, Instant now) {
        if (!now.isAfter(start)) {
            return start;
        }
        BigInteger[] sinceTick = nanos(between(start, now)).mod(nanos(period)).divideAndRemainder(NANOS_PER_SECOND);
        return now.minusSeconds(sinceTick[0].longValue()).minusNanos(sinceTick[1].longValue());
    }

    private static BigInteger nanos(Duration duration) {
        return BigInteger.valueOf(duration.getSeconds())
                .multiply(NANOS_PER_SECOND)
                .add(BigInteger.valueOf(duration.getNano()));
    }
}
