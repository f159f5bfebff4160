package dev.weir.internal.runtime;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphHost;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.turn.LostTimers;
import dev.weir.internal.turn.Reporter;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import dev.weir.internal.turn.Workers;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Builds the parts of one graph and joins them. Only the API and the bridge see it: they give each node the parts that it
 * uses.
 */
public final class Kernel implements GraphHost {
    public final Facade facade;
    public final GraphState graph;
    public final Workers workers;
    public final Turns turns;
    public final LostTimers lostTimers;
    public final Ownership ownership;
    public final Deferred deferred;
    public final Schedule schedule;
    public final Writes writes;
    public final Posts posts;
    public final TurnCycle cycle;

    public Kernel(Settings settings, Facade facade) {
        Reporter reporter = new Reporter(settings.name(), settings.errorHandler());
        this.facade = facade;
        this.graph = new GraphState(settings.name(), settings.debug(), this);
        this.workers = new Workers(graph.name);
        this.ownership = new Ownership(graph, reporter);
        this.deferred = new Deferred(graph, ownership, reporter);
        this.schedule = new Schedule(graph, reporter, settings.manualStabilization());
        this.cycle = new TurnCycle(graph, deferred, schedule, ownership, facade::checkInvariants);
        Executor executor = settings.executor() != null ? settings.executor() : workers;
        this.turns = new Turns(graph.name, graph, cycle, executor, settings.stuckAfter(), reporter);
        this.lostTimers = new LostTimers(workers, turns);
        this.writes = new Writes(graph, turns, deferred, schedule.stabilization);
        this.posts = new Posts(graph, turns, writes, settings.maxBacklog());
    }

    public static Kernel of(Node node) {
        return (Kernel) node.graph.host;
    }

    /** From outside a turn: the node's current state. A current node of an idle graph is read without taking a turn. */
    public @Nullable Object readFromOutside(Producer node) {
        long ticket = turns.idleTicket();
        Object state = node.state();
        if (node.isCurrent() && !cycle.hasWorkAtStart() && turns.stayedIdle(ticket)) {
            return state;
        }
        ThreadState thread = turns.enter();
        try {
            return Puller.peek(node);
        } finally {
            turns.exit(thread);
        }
    }

    /** From any thread. Work that was accepted before goes first, and cleanups may still write. */
    public void close() {
        ThreadState thread = turns.enter();
        try {
            if (thread != null) {
                turns.catchUp();
            }
            deferred.runWhenSafe(() -> {
                cycle.close();
                turns.afterTurn(later -> workers.retire());
            });
        } finally {
            turns.exit(thread);
        }
    }

    @Override
    public NoValue stateFor(Throwable thrown) {
        return facade.stateFor(thrown);
    }

    @Override
    public void defer(Runnable action) {
        deferred.add(action);
    }

    @Override
    public @Nullable Derived currentGuard() {
        return ownership.guard();
    }
}
