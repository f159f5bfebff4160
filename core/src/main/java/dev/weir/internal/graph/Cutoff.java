package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A copy of one input with an equality of its own. Marks stop at it; see {@link Cutoffs}. */
public final class Cutoff extends Plain {

    public Cutoff(Producer input, BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(input, null, equality);
        set(CUTOFF);
    }

    @Override
    @Nullable
    Object apply() {
        return input.state;
    }

    @Override
    public String kind() {
        return "cutoff";
    }
}
