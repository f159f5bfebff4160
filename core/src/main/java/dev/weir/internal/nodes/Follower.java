package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Producer;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A derived node that shows another node's value. It hides no change of that node: not one in place, and not one that
 * only the other node's equality can tell.
 */
public abstract class Follower extends Derived {
    private final Inherited comparison;
    private long mutatedAt;

    protected Follower(GraphState graph) {
        this(graph, new Inherited());
    }

    private Follower(GraphState graph, Inherited comparison) {
        super(graph, comparison);
        this.comparison = comparison;
    }

    /** As {@link #read}, for the node whose value is shown. */
    protected final @Nullable Object follow(Producer source) {
        Object state = read(source);
        compareAs(source);
        if (source.mutatedAt() > graph.baselines.stampBefore(this)) {
            noteMutation();
        }
        return state;
    }

    /** Has the result count as a change in place. */
    protected final void noteMutation() {
        mutatedAt = graph.nextStamp();
        forceChange();
    }

    /** Tells apart the values that the source does. */
    protected final void compareAs(Producer source) {
        BiPredicate<@Nullable Object, @Nullable Object> own =
                source instanceof Follower follower ? follower.comparison.stricter : source.equality();
        if (own != comparison.inherited) {
            comparison.inherited = own;
            comparison.stricter = own == null ? null : adapt(own);
        }
    }

    /** The followed node's equality, for the values that this node makes of its values. */
    protected BiPredicate<@Nullable Object, @Nullable Object> adapt(
            BiPredicate<@Nullable Object, @Nullable Object> inherited) {
        return inherited;
    }

    /** One that turns to a pending node has left the other for good. */
    @Override
    protected final boolean holdsWhilePending() {
        return false;
    }

    @Override
    protected final boolean mayBeLenient() {
        return false;
    }

    @Override
    public final long mutatedAt() {
        return mutatedAt;
    }

    /** A lenient equality is not inherited: the follower could keep a value that the other node has since left. */
    private static final class Inherited implements BiPredicate<@Nullable Object, @Nullable Object> {
        private @Nullable BiPredicate<@Nullable Object, @Nullable Object> inherited;
        private @Nullable BiPredicate<@Nullable Object, @Nullable Object> stricter;

        @Override
        public boolean test(@Nullable Object before, @Nullable Object after) {
            return Objects.equals(before, after)
                    && (stricter == null || before == null || stricter.test(before, after));
        }
    }
}
