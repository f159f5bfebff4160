package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.turn.Reporter;
import java.util.ArrayDeque;

/** Work that writes or marks, asked for where that is not safe: during a pull, during linking, or in a transaction. */
public final class Deferred {
    /** High, because every receiver and effect in a turn may cause a round of its own. */
    private static final int MAX_ROUNDS = 1_000_000;

    private static final int MANY = 1024;

    private final GraphState graph;
    private final Ownership ownership;
    private final Reporter reporter;
    private ArrayDeque<Runnable> work = new ArrayDeque<>();
    private final ArrayDeque<Runnable> last = new ArrayDeque<>();
    private long countedTurn;
    private int rounds;
    /** Whether the last round went past the limit, so that the next turn has to take up the rest. */
    boolean hasPutOff;

    Deferred(GraphState graph, Ownership ownership, Reporter reporter) {
        this.graph = graph;
        this.ownership = ownership;
        this.reporter = reporter;
    }

    /** Runs the action later in this turn, before the next effect or receiver. */
    public void add(Runnable action) {
        work.add(action);
        graph.unsettled = true;
    }

    /** Runs the action once the turn has otherwise settled, receivers included. */
    public void addLast(Runnable action) {
        last.add(action);
    }

    /** Moves those actions up, and says whether there were any. */
    boolean promoteLast() {
        if (last.isEmpty()) {
            return false;
        }
        last.forEach(this::add);
        last.clear();
        return true;
    }

    /** Runs the action now, unless a pull would see it or a transaction could undo it. */
    public void runWhenSafe(Runnable action) {
        if (graph.isComputing() || graph.undo.isOpen()) {
            add(action);
        } else {
            action.run();
        }
    }

    boolean isEmpty() {
        return work.isEmpty() || (hasPutOff && countedTurn == graph.turns);
    }

    void runRound() {
        if (countedTurn != graph.turns) {
            countedTurn = graph.turns;
            rounds = 0;
        }
        int count = work.size();
        for (int i = 0; i < count && !work.isEmpty(); i++) { // Closing the graph runs a round of its own.
            ownership.runIsolated(work.remove());
        }
        if (count > MANY) {
            work = new ArrayDeque<>(work);
        }
        hasPutOff = ++rounds > MAX_ROUNDS;
        if (hasPutOff) {
            reporter.report(new IllegalStateException("The turn does not settle: an expert node is made stale,"
                    + " or becomes observed and unobserved, again and again. The rest is left for the next turn."));
        }
    }
}
