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
    /** While observed, at least the number of cutoffs on any path from a writable to this node, itself left out. */
    long height;
    /** The last run that recorded this node, so that reading it again adds no second edge. */
    long readInRun;
    /** The node's place among this turn's {@link Baselines}, from 1; or 0. */
    int baseline;

    /** Null for {@link Objects#equals}. */
    final @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality;

    Producer(
            Kernel kernel,
            int flags,
            @Nullable Object state,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(kernel, flags);
        this.state = state;
        this.equality = equality;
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

    /** The clock when the value was last changed in place, or 0. */
    public long mutatedAt() {
        return 0;
    }

    /** Called in the middle of linking, when the node gains its first observer or loses its last. Runs no user code. */
    protected void observedChanged() {}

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

    /** Takes a new state, and says whether that was a change. If equality throws, nothing has changed. */
    final boolean accept(@Nullable Object next) {
        if (baseline != 0 && kernel.baselines.returnTo(this, next)) {
            return true;
        }
        if (same(state, next)) {
            return false;
        }
        kernel.baselines.remember(this);
        state = next;
        stamp = kernel.tick();
        return true;
    }

    /** Counts as a change of the state that the node has, which no later write in this turn takes back. */
    final void restamp() {
        kernel.baselines.forget(this);
        stamp = kernel.tick();
    }
}
