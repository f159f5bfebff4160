package dev.weir.internal.tables;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.FanInNode;
import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A node that follows one or two maps as a whole. It runs only when it is pulled and they have changed, listens to their
 * changes only while it is observed, and takes on their outages. A subclass says how to {@link #catchUp}.
 */
abstract class Operator extends FanInNode {
    /** The changes of the first map. */
    final Changes changes;

    private final Changes[] sources;

    Operator(@Nullable BiPredicate<@Nullable Object, @Nullable Object> equality, Keyed... maps) {
        super(maps[0].whole().graph, equality);
        this.sources = Arrays.stream(maps).map(Changes::new).toArray(Changes[]::new);
        this.changes = sources[0];
        startsWith(maps[0].whole());
    }

    final Changes changesOf(int map) {
        return sources[map];
    }

    /** Whether a key that is pending or failed makes this node so. If it does, {@link #catchUp} meets only values. */
    abstract boolean needsEveryKey();

    /** Takes the changes and gives the new state. It runs untracked, and the maps are current. */
    abstract @Nullable Object catchUp();

    /** Runs in place of {@link #catchUp} while that cannot. The changes wait. */
    Object suspend(NoValue outage) {
        return outage;
    }

    /** Whether a key's function may read signals. All others run to their end, however deep the graph is. */
    boolean mayBeRestarted() {
        return false;
    }

    /** The node has got an earlier state back, and its own structures have not. They follow at its next run. */
    void wentBack() {}

    @Override
    protected final @Nullable Object compute() {
        NoValue outage = null;
        for (Changes source : sources) {
            outage = States.worse(outage, read(source.source.whole()));
            if (outage == null && needsEveryKey()) {
                outage = source.source.log().trouble();
            }
        }
        graph.pauseTracking();
        if (!mayBeRestarted()) {
            graph.depthLimiter.forbidUnwinding();
        }
        return outage != null ? suspend(outage) : catchUp();
    }

    /** The state that a key has because its untracked function threw. */
    NoValue stateAfter(Throwable thrown) {
        return graph.stateAfter(waits(thrown) ? cannotWait(thrown) : thrown, this);
    }

    final boolean waits(Throwable thrown) {
        return graph.host.stateFor(thrown).error == null;
    }

    /** Nothing would fetch what the function waits for, nor run it again, so the key would be pending for ever. */
    final IllegalStateException cannotWait(Throwable pending) {
        return new IllegalStateException(
                "A function of " + describe() + " read a pending signal, but is untracked and so cannot wait for it."
                        + " Read signals and lookups in mapValues(...) or filter(...), before this operator.",
                pending);
    }

    @Override
    protected void inputChanged(Input input) {}

    @Override
    protected final void undone() {
        flagDirty();
        wentBack();
    }

    @Override
    protected final boolean isLeftBehind() {
        for (Edge edge = firstEdge(); edge != null && !(edge instanceof Input); edge = edge.following()) {
            if (graph.baselines.wasReadHalfway(edge) || RootMap.wasReadHalfway(edge)) {
                return true;
            }
        }
        return hasInputReadHalfway();
    }

    @Override
    protected final boolean canFreeze() {
        return false;
    }

    @Override
    protected final void observedChanged() {
        super.observedChanged();
        listen(is(OBSERVED) && !is(INVALID));
    }

    @Override
    protected final NoValue invalid(String reason) {
        listen(false);
        return super.invalid(reason);
    }

    private void listen(boolean on) {
        for (Changes source : sources) {
            source.listen(on);
        }
    }
}
