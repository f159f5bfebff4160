package dev.weir.internal.graph;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A derived node that applies a function to the value of one input. The function may read other signals too. A series of
 * those that do not may be fused into a {@link Chain}.
 */
public final class Mapped extends Plain {
    /** Each time that a chain cannot be made or does not last, the wait before the next try is this many times longer. */
    private static final int BACK_OFF = 16;

    final Function<@Nullable Object, ? extends @Nullable Object> function;
    /** Set exactly while the node is {@link #FUSED}. */
    @Nullable
    Chain chain;

    private long pulls;
    private long fuseAtPull = 3;

    public Mapped(Producer input, Function<@Nullable Object, ? extends @Nullable Object> function) {
        super(input, null, null);
        this.function = function;
    }

    @Override
    void prepare() {
        if (chain != null) {
            chain.beginCheck();
        } else if (input instanceof Mapped && is(OBSERVED) && ++pulls == fuseAtPull) {
            fuseAtPull *= BACK_OFF;
            Chain.fuseEndingAt(this);
        }
    }

    @Override
    protected @Nullable Derived check() {
        Derived needed = super.check();
        if (needed == null && chain != null && !chain.canRun()) {
            chain.split();
            return super.check();
        }
        return needed;
    }

    @Override
    protected @Nullable Object compute() {
        if (chain == null) {
            return super.compute();
        }
        cursor = firstSource;
        return chain.run();
    }

    @Override
    @Nullable
    Object apply() {
        return chain != null ? chain.run() : function.apply(input.state);
    }

    @Override
    public void unfuse() {
        if (chain != null) {
            chain.split();
        }
    }

    @Override
    protected void observedChanged() {
        unfuse();
    }

    @Override
    protected void rewound() {
        unfuse();
    }

    @Override
    public String kind() {
        return "map";
    }
}
