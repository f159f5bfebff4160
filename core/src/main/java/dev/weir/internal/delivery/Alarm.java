package dev.weir.internal.delivery;

import dev.weir.internal.turn.AfterTurn;
import dev.weir.internal.turn.Turns;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One delay that is set and cancelled in turns, although the timer itself is only called after them. */
public final class Alarm {
    private enum State {
        SET,
        RUNG,
        REFUSED,
        CANCELLED
    }

    private final Turns turns;
    private final Timer timer;
    private final Runnable onRing;
    private final AtomicReference<State> state = new AtomicReference<>(State.SET);
    private volatile @Nullable Runnable scheduled;

    private Alarm(Turns turns, Timer timer, Runnable onRing) {
        this.turns = turns;
        this.timer = timer;
        this.onRing = onRing;
    }

    /** Both callbacks run outside any turn; {@code onRefusal} if the timer throws. */
    public static Alarm set(Turns turns, Timer timer, Duration delay, Runnable onRing, Consumer<Throwable> onRefusal) {
        Alarm alarm = new Alarm(turns, timer, onRing);
        turns.afterTurn((AfterTurn.Brief) thread -> alarm.start(delay, onRefusal));
        return alarm;
    }

    /** Cancels the alarm, if there is one, and returns null for the field that held it. */
    public static @Nullable Alarm cancel(@Nullable Alarm alarm) {
        if (alarm != null && alarm.state.compareAndSet(State.SET, State.CANCELLED)) {
            alarm.turns.afterTurn((AfterTurn.Brief) thread -> alarm.stop());
        }
        return null;
    }

    /** Whether there is an alarm, and it is still to ring. */
    public static boolean isRunning(@Nullable Alarm alarm) {
        return alarm != null && alarm.state.get() == State.SET;
    }

    /** Whether there is an alarm, and its whole delay has passed. */
    public static boolean hasRung(@Nullable Alarm alarm) {
        return alarm != null && alarm.state.get() == State.RUNG;
    }

    private void start(Duration delay, Consumer<Throwable> onRefusal) {
        if (!isRunning(this)) {
            return;
        }
        try {
            scheduled = timer.schedule(this::ring, delay);
        } catch (Throwable error) {
            state.compareAndSet(State.SET, State.REFUSED);
            onRefusal.accept(error);
        }
        if (state.get() == State.CANCELLED) {
            stop();
        }
    }

    private void ring() {
        if (state.compareAndSet(State.SET, State.RUNG)) {
            onRing.run();
        }
    }

    private void stop() {
        Runnable task = scheduled;
        try {
            if (task != null) {
                task.run();
            }
        } catch (Throwable error) {
            turns.reporter.report(error);
        }
    }
}
