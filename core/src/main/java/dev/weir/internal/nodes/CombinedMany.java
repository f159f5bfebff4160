package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** As {@link Combined}, for any number of inputs. It has the state of the first that has no value, if there is one. */
public final class CombinedMany extends Derived {
    private final Producer[] inputs;
    private final Supplier<? extends @Nullable Object> function;

    /** The function reads the inputs again. By then they are current, and all have a value. */
    public CombinedMany(
            GraphState graph,
            List<Producer> inputs,
            Supplier<? extends @Nullable Object> function,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(graph, equality);
        this.inputs = inputs.toArray(Producer[]::new);
        this.function = function;
    }

    @Override
    protected @Nullable Object compute() {
        NoValue firstWithout = null;
        for (Producer input : inputs) {
            if (read(input) instanceof NoValue none && firstWithout == null) {
                firstWithout = none;
            }
        }
        return firstWithout != null ? firstWithout : function.get();
    }

    @Override
    protected boolean isArgument(Producer source) {
        return Arrays.asList(inputs).contains(source);
    }

    @Override
    public String kind() {
        return "combine";
    }
}
