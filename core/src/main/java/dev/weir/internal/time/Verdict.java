package dev.weir.internal.time;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Whether an input has a value that passes the user's test. The signals that the test reads are dependencies too. */
public final class Verdict extends Derived {
    final Producer input;

    private final Predicate<@Nullable Object> test;

    public Verdict(Producer input, Predicate<@Nullable Object> test) {
        super(input.graph, null);
        this.input = input;
        this.test = test;
        startsWith(input);
    }

    /** As last computed. */
    boolean passes() {
        return Boolean.TRUE.equals(state());
    }

    @Override
    protected Object compute() {
        Object state = read(input);
        return !(state instanceof NoValue) && test.test(state);
    }

    @Override
    protected boolean isArgument(Producer source) {
        return source == input;
    }

    @Override
    public String kind() {
        return "test";
    }
}
