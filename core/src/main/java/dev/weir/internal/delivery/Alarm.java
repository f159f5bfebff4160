package dev.weir.internal.delivery;

import dev.weir.internal.graph.Kernel;
import dev.weir.internal.turn.Errand;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One delay that is set and cancelled in turns, although the timer itself is only called after them. */
public final class Alarm {
    private final Kernel kernel;
    private volatile boolean cancelled;
    private volatile boolean rung;
    private volatile @Nullable Runnable stop;

    private Alarm(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Both callbacks run outside any turn; {@code onFailure} if the timer refuses. */
    public static Alarm set(
            Kernel kernel, Timer timer, Duration delay, Runnable onRing, Consumer<Throwable> onFailure) {
        Alarm alarm = new Alarm(kernel);
        kernel.turns.afterTurn((Errand.Brief) caller -> alarm.start(timer, delay, onRing, onFailure));
        return alarm;
    }

    public boolean hasRung() {
        return rung;
    }

    public void cancel() {
        cancelled = true;
        if (!rung) {
            kernel.turns.afterTurn((Errand.Brief) caller -> stopTimer());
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
            kernel.reporter.report(error);
        }
    }
}
