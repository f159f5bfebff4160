package dev.weir.internal.delivery;

import dev.weir.internal.turn.Turns;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A {@link LatestOutlet} that rests after each pull. No timer runs while the signal is quiet. */
public final class PacedOutlet extends LatestOutlet {
    private final Turns turns;
    private final Timer timer;
    private final Duration period;
    /** The last rest. Null until the first value has been sent, which therefore never waits. */
    private @Nullable Alarm rest;

    public PacedOutlet(DeliveryParts parts, Tap tap, @Nullable Executor executor, Timer timer, Duration period) {
        super(parts, tap, executor);
        this.turns = parts.turns();
        this.timer = timer;
        this.period = period;
    }

    @Override
    boolean isResting() {
        // Closing the graph cuts the rest short, so that the last value still comes.
        return rest != null && !rest.hasRung() && !graph.isClosed();
    }

    @Override
    void afterPull(boolean sent) {
        if (sent || rest != null) {
            rest = Alarm.set(turns, timer, period, courier::wake, courier::abort);
        }
    }

    @Override
    void flush() {
        if (!isOpen()) {
            abandon();
        }
    }

    @Override
    void abandon() {
        if (rest != null) {
            rest.cancel();
            rest = null;
        }
    }
}
