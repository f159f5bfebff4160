package dev.weir.internal.runtime;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.turn.Reporter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Knows who owns what is being created now: the owner that was {@linkplain #with chosen} in the present run, or else the
 * running effect, or else the graph. So a computed does not create on behalf of whoever happens to pull it.
 */
public final class Ownership {
    private static final long NONE_CHOSEN = -1;

    /** The graph's own resources. */
    public final Owner root = new Owner(null, null, null);

    public final Orphans orphans = new Orphans();

    private final GraphState graph;
    private final Reporter reporter;
    private Owner chosen = root;
    private long chosenInRun = NONE_CHOSEN;

    Ownership(GraphState graph, Reporter reporter) {
        this.graph = graph;
        this.reporter = reporter;
    }

    public Owner current() {
        if (chosenInRun == graph.run()) {
            return chosen;
        }
        return graph.running() instanceof EffectNode effect ? effect.owner() : root;
    }

    @Nullable
    Derived guard() {
        return chosenInRun == graph.run() ? chosen.guard : null;
    }

    /** Gives a new resource to the current owner. */
    public Owner.Entry adopt(Resource resource) {
        if (graph.isComputing()) {
            graph.depthLimiter.ifAbandoned(resource::dispose);
        }
        return current().add(resource);
    }

    /** Runs the body with the given owner. */
    public <T extends @Nullable Object> T with(Owner owner, Supplier<? extends T> body) {
        Owner outer = chosen;
        long outerRun = chosenInRun;
        chosenInRun = graph.run();
        chosen = owner;
        try {
            return body.get();
        } finally {
            chosen = outer;
            chosenInRun = outerRun;
        }
    }

    /** Runs the body in a new scope, which is closed if the body throws. */
    public Owner scope(Runnable body) {
        Owner scope = current().forScope();
        try {
            return with(scope, () -> {
                body.run();
                return scope;
            });
        } catch (Throwable error) {
            // What an abandoned run created is withdrawn once unwinding is over.
            if (!graph.depthLimiter.isUnwinding()) {
                scope.dispose();
            }
            throw error;
        }
    }

    /** Runs a callback untracked, unowned and to its end, and reports what it throws. */
    public void runIsolated(Runnable callback) {
        Owner outer = chosen;
        long outerRun = chosenInRun;
        boolean tracking = graph.pauseTracking();
        chosenInRun = graph.run();
        chosen = root;
        try {
            graph.depthLimiter.runToEnd(callback);
        } catch (Throwable error) {
            reporter.report(graph.original(error));
        } finally {
            chosen = outer;
            chosenInRun = outerRun;
            graph.resumeTracking(tracking);
        }
    }
}
