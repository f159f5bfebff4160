package dev.weir.internal.time;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.TurnCycle;
import dev.weir.internal.turn.AfterTurn;
import dev.weir.internal.turn.Turns;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A clock that takes the time at the start of every turn, from its first use on. Its timer does nothing but cause a turn, so
 * no result depends on the timer being punctual.
 */
public final class RunningClock extends Clock implements TurnCycle.Opening {
    private final Timekeeper keeper;
    private final Turns turns;
    private final TurnCycle cycle;
    private final Owner owner;

    /** Null until the clock is first used. */
    private @Nullable Instant now;

    /** The timer that was last asked for. It is no later than the first deadline, and null if there is none. */
    private Timekeeper.@Nullable Order timer;

    private boolean closed;

    /** The timer ends with the owner. */
    public RunningClock(GraphState graph, Timekeeper keeper, Turns turns, TurnCycle cycle, Owner owner) {
        super(graph);
        this.keeper = keeper;
        this.turns = turns;
        this.cycle = cycle;
        this.owner = owner;
    }

    @Override
    public Instant now() {
        return now != null ? now : start();
    }

    private Instant start() {
        Instant first = keeper.read();
        now = first;
        cycle.startTurnsWith(this);
        owner.add(() -> {
            closed = true;
            replaceTimer();
        });
        return first;
    }

    @Override
    public void advanceTo(Instant instant) {
        throw new IllegalStateException("Cannot advance the clock of graph '" + graph.name
                + "': it follows the system's time or a TimeSource. Build the graph with manualClock(start).");
    }

    @Override
    public void beginTurn() {
        now = keeper.readAfter(now());
        applyWhatIsDue();
    }

    @Override
    public boolean isDue() {
        Instant due = nothingDueBefore;
        return due != null && !due.isAfter(keeper.readOr(Instant.MAX));
    }

    /** A timer that has become too early is left to ring, so a deadline that keeps moving later costs no timers. */
    @Override
    void deadlinesChanged() {
        Deadline first = deadlines.first();
        if (first == null || timer == null || first.isBefore(timer.when) || hasCome(timer.when)) {
            replaceTimer();
        }
    }

    private void replaceTimer() {
        Deadline first = closed ? null : deadlines.first();
        if (first != null || timer != null) {
            timer = first == null ? null : new Timekeeper.Order(first.when(), now(), this::rang);
            keeper.want(timer);
            turns.afterTurn((AfterTurn.Brief) thread -> keeper.adjust());
        }
    }

    /** In the timer's turn, whose start has applied what is due. If this is still the timer, it was early. */
    private void rang(Timekeeper.Order order) {
        if (timer == order) {
            replaceTimer();
        }
    }
}
