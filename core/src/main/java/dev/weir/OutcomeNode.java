package dev.weir;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.Follower;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Shows its input's state as an {@link Outcome}. */
final class OutcomeNode extends Follower {
    private final Producer input;

    OutcomeNode(Producer input) {
        super(input.graph);
        this.input = input;
        startsWith(input);
    }

    static <T extends @Nullable Object> Outcome<T> outcomeOf(@Nullable Object state) {
        if (state instanceof NoValue none) {
            return none.error == null ? new Outcome.Pending<>() : new Outcome.Failed<>(none.error);
        }
        return new Outcome.Ready<>(NoValue.<T>asValue(state));
    }

    @Override
    protected Object compute() {
        return outcomeOf(follow(input));
    }

    @Override
    protected BiPredicate<@Nullable Object, @Nullable Object> adapt(
            BiPredicate<@Nullable Object, @Nullable Object> inherited) {
        return (before, after) -> !(before instanceof Outcome.Ready<?> a && after instanceof Outcome.Ready<?> b)
                || inherited.test(a.value(), b.value());
    }

    @Override
    public String kind() {
        return "outcome";
    }
}
