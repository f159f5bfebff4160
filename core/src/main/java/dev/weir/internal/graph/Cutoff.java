package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A copy of one input with an equality of its own. Marks stop at it; see {@link Cutoffs}. */
public final class Cutoff extends Derived {
    private final Producer input;

    public Cutoff(Producer input, BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(input.kernel, equality);
        this.input = input;
        set(CUTOFF);
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        return read(input);
    }

    @Override
    public String kind() {
        return "cutoff";
    }
}
