package dev.weir.internal.delivery;

import dev.weir.internal.turn.AfterTurn;
import dev.weir.internal.turn.Turns;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One delay that is set and cancelled in turns, although the timer itself is only called after them. */
public final class Alarm {
    private final Turns turns;
    private volatile boolean cancelled;
    private volatile boolean rung;
    private volatile @Nullable Runnable stop;

    private Alarm(Turns turns) {
        this.turns = turns;
    }

    /** Both callbacks run outside any turn; {@code onFailure} if the timer refuses. */
    public static Alarm set(Turns turns, Timer timer, Duration delay, Runnable onRing, Consumer<Throwable> onFailure) {
        Alarm alarm = new Alarm(turns);
        turns.afterTurn((AfterTurn.Brief) caller -> alarm.start(timer, delay, onRing, onFailure));
        return alarm;
    }

    public boolean hasRung() {
        return rung;
    }

    public void cancel() {
        cancelled = true;
        if (!rung) {
            turns.afterTurn((AfterTurn.Brief) caller -> stopTimer());
        }
    }

    private void start(Timer timer, Duration delay, Runnable onRing, Consumer<Throwable> onFailure) {
        if (cancelled) {
            return;
        }
        try {
            stop = timer.schedule(
                    () -> {
                        rung = true;
                        onRing.run();
                    },
                    delay);
        } catch (Throwable error) {
            rung = true;
            onFailure.accept(error);
        }
        if (cancelled) {
            stopTimer();
        }
    }

    private void stopTimer() {
        Runnable scheduled = stop;
        try {
            if (scheduled != null) {
                scheduled.run();
            }
        } catch (Throwable error) {
            turns.reporter.report(error);
        }
    }
}
