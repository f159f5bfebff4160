package dev.weir.internal.graph;

import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A node with a state that others can depend on. */
public abstract class Producer extends Node {
    @Nullable
    Object state;
    /** Names the state. An old stamp may come back together with its state, but never stands for another. */
    long stamp;
    /** The first edge to an observed consumer. Null while nothing observes this node, which lets its readers be collected. */
    @Nullable
    Edge firstConsumer;
    /** At least the number of cutoffs on any path from a writable to this node, itself left out, when it was last pulled. */
    long height;
    /** The last run that recorded this node, so that reading it again adds no second edge. */
    long readInRun;
    /** The node's place among this turn's {@link Baselines}, from 1; or 0. */
    int baseline;

    final @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality;

    Producer(
            GraphState graph,
            int flags,
            @Nullable Object state,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(graph, flags);
        this.state = state;
        this.equality = equality;
    }

    /** Whether the state is known to be up to date. A reader outside a turn may ask too. */
    public final boolean isCurrent() {
        if (!is(STALE)) {
            return height <= graph.trustedHeight;
        }
        return !is(OBSERVED) && ((Derived) this).checkedAt == graph.lastWrite;
    }

    /** The state as last written or computed, current or not. */
    public final @Nullable Object state() {
        return state;
    }

    public final long stamp() {
        return stamp;
    }

    public final @Nullable Edge firstConsumer() {
        return firstConsumer;
    }

    /** The least height that a consumer of this node may have. */
    public final long heightAbove() {
        return is(CUTOFF) ? height + 1 : height;
    }

    public final long height() {
        return height;
    }

    /** Null for {@link Objects#equals}. */
    public final @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality() {
        return equality;
    }

    /** Whether the equality may take a value that is merely close for the same. */
    protected boolean mayBeLenient() {
        return equality != null;
    }

    /** The stamp at which the value was last changed in place, or 0. */
    public long mutatedAt() {
        return 0;
    }

    /** Called in the middle of linking, when the node gains its first observer or loses its last. Runs no user code. */
    protected void observedChanged() {}

    /** To be called before the value is changed in place. */
    public final void announceMutation() {
        for (Edge edge = firstConsumer; edge != null; edge = edge.nextConsumer) {
            if (edge.consumer instanceof FanInNode fanIn && edge instanceof Input input) {
                fanIn.beforeMutation(input);
            }
        }
    }

    /** Whether going from one state to the other is no change. May run the user's equality. */
    public final boolean same(@Nullable Object before, @Nullable Object after) {
        if (before instanceof NoValue || after instanceof NoValue) {
            Throwable error = NoValue.errorOf(before);
            return before == after || (error != null && error == NoValue.errorOf(after));
        }
        if (equality != null) {
            return equality.test(before, after);
        }
        // Not Objects.equals, whose one call site the whole JVM shares, so that the compiler never inlines it.
        return before == after || (before != null && before.equals(after));
    }

    /** Takes a new state, with a new stamp if that is a change. If equality throws, nothing has changed. */
    final void accept(@Nullable Object next) {
        if (baseline != 0) {
            graph.baselines.acceptAgain(this, next);
        } else if (!same(state, next)) {
            if (graph.keepsBaselines) {
                graph.baselines.beforeChange(this);
            }
            stamp = graph.nextStamp();
            state = next;
        }
    }

    /** Counts as a change of the state that the node has, which no later write in this turn takes back. */
    final void restamp() {
        if (baseline == 0 && graph.keepsBaselines) {
            graph.baselines.beforeChange(this);
        }
        stamp = graph.nextStamp();
        flags &= ~RETURNED;
        graph.baselines.keepForGood(this);
    }
}
