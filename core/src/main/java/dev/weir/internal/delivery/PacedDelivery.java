package dev.weir.internal.delivery;

import dev.weir.internal.turn.Turns;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LatestDelivery} that rests after each pull. No timer runs while the signal is quiet.
 *
 * <p>A pull may start a lookup whose key has changed again by the next pull, which would then never find an answer. So
 * the node also pulls when a lazy source that was unanswered at its last pull answers. What it finds is sent only if
 * nothing has been for a whole period.
 */
public final class PacedDelivery extends LatestDelivery {
    private final Turns turns;
    private final Timer timer;
    private final Duration period;

    /** The last rest. Null until the first value has been sent, which therefore never waits. */
    private @Nullable Alarm rest;

    private boolean restFollowsValue;
    private long pulledAt;
    private boolean owesPull;

    public PacedDelivery(
            DeliveryParts parts, Updates updates, @Nullable Executor executor, Timer timer, Duration period) {
        super(parts, updates, executor);
        this.turns = parts.turns();
        this.timer = timer;
        this.period = period;
    }

    @Override
    boolean mayPull() {
        return owesPull || !isResting();
    }

    @Override
    boolean maySend() {
        return !restFollowsValue || !isResting();
    }

    @Override
    void afterPull(boolean changed, boolean sent) {
        owesPull = false;
        if (sent || (changed && rest != null && !isResting())) {
            rest = Alarm.cancel(rest);
            rest = Alarm.set(turns, timer, period, queue::wake, queue::abort);
            restFollowsValue = sent;
        }
        if (source.is(LAZY)) {
            pulledAt = graph.nextStamp();
            listenForAnswers(isResting() && !graph.unanswered.isEmpty());
        }
    }

    @Override
    protected void sourceAnswered(long connectedAt) {
        if (connectedAt < pulledAt && isResting()) {
            owesPull = true;
            enqueue();
        }
    }

    /** Closing the graph cuts the rest short, so that the last value still comes. */
    private boolean isResting() {
        return Alarm.isRunning(rest) && !graph.isClosed();
    }

    @Override
    void flush() {
        if (!isOpen()) {
            abandon();
        }
    }

    @Override
    void abandon() {
        rest = Alarm.cancel(rest);
    }
}
