package dev.weir.internal.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node where marks end, such as an effect or a subscription. It keeps its sources observed until it is closed. */
public abstract class Watcher extends Node {
    protected Watcher(GraphState graph, int flags) {
        super(graph, flags | WATCHER | OBSERVED);
    }

    /** Called by the first mark since the watcher was last clean. Runs no user code. */
    public abstract void becameStale();

    /** Called, stale or not, when a source has failed or frozen, or may freeze with no function having to run. */
    protected void sourceMayHaveEnded() {}

    /** See {@link Unanswered}: a lazy source behind the watcher, which connected at that stamp, has answered. */
    protected void sourceAnswered(long connectedAt) {}

    /** The function that {@link Tracker#run} runs. */
    protected void runBody() {}

    public final boolean isOpen() {
        return is(OBSERVED);
    }

    /** Starts to observe a source, without pulling it. */
    protected final void observe(Producer source) {
        Tracker.insert(this, source, Edge.NEVER);
        cursor = null;
    }

    /** Pulls the sources in the order they were read, and stops at the first that has changed. */
    protected final boolean anySourceChanged() {
        for (Edge edge = firstSource; edge != null && isOpen(); edge = edge.nextSource) {
            Puller.refresh(edge.source);
            if (edge.hasChanged()) {
                return true;
            }
        }
        return false;
    }

    /** Pulls all sources. Marks stop at stale nodes, so a watcher that goes without a run would otherwise be deaf. */
    protected final void refreshSources() {
        for (Edge edge = firstSource; edge != null && isOpen(); edge = edge.nextSource) {
            Puller.refresh(edge.source);
        }
    }

    /** While it runs: a mark for {@link #rereadAfter}. */
    public final @Nullable Edge lastRead() {
        return cursor;
    }

    /** After the run has undone a transaction: what it read there counts as read now, or the undoing would wake it. */
    public final void rereadAfter(@Nullable Edge earlier) {
        for (Edge edge = earlier; edge != cursor; ) {
            edge = Objects.requireNonNull(edge == null ? firstSource : edge.nextSource);
            Puller.refresh(edge.source);
            edge.seen = edge.source.stamp;
        }
    }

    /** Lets go of all sources, for good. */
    protected void disconnect() {
        Tracker.dropSources(this);
        clear(OBSERVED);
        Holds.observedChanged(this);
    }
}
