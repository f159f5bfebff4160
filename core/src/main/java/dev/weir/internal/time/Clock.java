package dev.weir.internal.time;

import dev.weir.internal.graph.GraphState;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A graph's time, and the deadlines that wait for it. It is used in turns.
 *
 * <p>Time is not a node, or each turn would wake all that depends on it. It acts only through {@linkplain Deadline
 * deadlines}, which are applied together whenever it moves. A derived node depends on the time by reading a {@link Moment}.
 * What moves the time is up to the subclass: a {@link ManualClock} or a {@link RunningClock}.
 */
public abstract class Clock {
    final GraphState graph;
    final DeadlineHeap<Deadline> deadlines = new DeadlineHeap<>();

    /** Nothing is due before this, which may be earlier than it has to be. Null if nothing waits at all. */
    @Nullable
    Instant nothingDueBefore;

    /**
     * No unobserved moment comes before this. Those are not among the deadlines, so that they can be collected: when this
     * comes, every unobserved node has to look again, and the moments that are still in use then give their instants anew.
     */
    private @Nullable Instant horizon;

    Clock(GraphState graph) {
        this.graph = graph;
    }

    /** The time of this turn. */
    public abstract Instant now();

    /** The user's write. */
    public abstract void advanceTo(Instant instant);

    /** Called after deadlines were set, moved, cancelled or applied. */
    void deadlinesChanged() {}

    /** The instant that is so long after now, or the end of time. */
    public final Instant after(Duration duration) {
        return Instants.plus(now(), duration);
    }

    public final boolean hasCome(Instant instant) {
        return !instant.isAfter(now());
    }

    /** A node that is true from the instant on. Any thread may ask. */
    public final Moment moment(Instant instant) {
        return new Moment(this, instant);
    }

    /** Sets or moves a deadline, to an instant that has not come. A transaction undoes it. */
    public final void set(Deadline deadline, Instant when) {
        logForUndo(deadline);
        place(deadline, when);
    }

    /** Does nothing to a deadline that is not set. A transaction undoes it. */
    public final void cancel(Deadline deadline) {
        if (deadline.isSet()) {
            logForUndo(deadline);
            withdraw(deadline);
        }
    }

    private void logForUndo(Deadline deadline) {
        if (graph.undo.isOpen()) {
            Instant before = deadline.isSet() ? deadline.when() : null;
            graph.undo.onRollBack(before == null ? () -> withdraw(deadline) : () -> place(deadline, before));
        }
    }

    /** As {@link #set}, but not undone. */
    final void place(Deadline deadline, Instant when) {
        deadlines.set(deadline, when);
        nothingDueBefore = earlier(nothingDueBefore, when);
        deadlinesChanged();
    }

    /** As {@link #cancel}, but not undone. */
    final void withdraw(Deadline deadline) {
        deadlines.remove(deadline);
        deadlinesChanged();
    }

    /** Has unobserved nodes look again once the instant has come. */
    final void expect(Instant instant) {
        horizon = earlier(horizon, instant);
        nothingDueBefore = earlier(nothingDueBefore, instant);
    }

    /** To be called when the time has moved, where a write is allowed. */
    final void applyWhatIsDue() {
        if (nothingDueBefore == null || !hasCome(nothingDueBefore)) {
            return;
        }
        if (horizon != null && hasCome(horizon)) {
            horizon = null;
            graph.noteWrite();
        }
        Deadline first = deadlines.first();
        for (; first != null && !first.isAfter(now()); first = deadlines.first()) {
            if (!(first instanceof Moment.Wait)) { // A moment finds its own way back, the next time that it is pulled.
                logForUndo(first);
            }
            deadlines.remove(first);
            first.due();
        }
        nothingDueBefore = first == null ? horizon : earlier(horizon, first.when());
        deadlinesChanged();
    }

    private static Instant earlier(@Nullable Instant known, Instant other) {
        return known != null && known.isBefore(other) ? known : other;
    }
}
