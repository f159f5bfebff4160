package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A derived node that passes on the state of one input, pending and failed included, in another form. */
public final class Relay extends Derived {
    private final String kind;
    private final Producer input;
    private final UnaryOperator<@Nullable Object> translate;

    public Relay(
            String kind,
            Producer input,
            UnaryOperator<@Nullable Object> translate,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(input.kernel, equality);
        this.kind = kind;
        this.input = input;
        this.translate = translate;
        startsWith(input);
    }

    /** A relay at which marks stop. */
    public static Relay cutoff(Producer input, @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        Relay relay = new Relay("cutoff", input, state -> state, equality);
        relay.set(CUTOFF);
        return relay;
    }

    @Override
    protected @Nullable Object compute() {
        return translate.apply(read(input));
    }

    @Override
    public String kind() {
        return kind;
    }
}
