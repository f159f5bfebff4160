package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Owner;
import org.jspecify.annotations.Nullable;

/**
 * One run of a bind's function, and the guard of every node that the run created. It fails once the bind's input has
 * moved on. Those nodes read it first, so one that is pulled before the bind itself still finds out that it is invalid.
 */
final class BindRun extends Derived {
    private static final Object LIVE = new Object();

    final Owner owner;
    private final Selector selector;
    private final Producer input;
    private final long inputStamp;
    /** The guard of the bind itself, if that was created by another. */
    private final @Nullable Derived outer;
    /** What the run created has been closed, which not even a transaction can take back. */
    private boolean over;

    private int guarded;

    BindRun(Selector selector, Producer input, Owner parent, @Nullable Derived outer) {
        super(input.graph, null, null);
        this.selector = selector;
        this.input = input;
        this.inputStamp = input.stamp();
        this.outer = outer;
        this.owner = parent.forBindRun(this);
    }

    @Override
    protected Object compute() {
        if (!over && outer != null && read(outer) instanceof NoValue trouble && !outer.is(INVALID)) {
            return trouble; // The outer run may yet go on.
        }
        if (!over && (outer == null || !outer.is(INVALID))) {
            read(input);
            if (input.stamp() == inputStamp) {
                return LIVE;
            }
        }
        graph.depthLimiter.forbidUnwinding();
        if (!over) {
            // The input may yet change back, but what the function returned is no longer of any use.
            selector.flagDirty();
            close();
        }
        set(INVALID);
        return NoValue.failed(new IllegalStateException("the run of bind " + selector.describe() + " that created it"
                + " ended when " + input.describe() + " changed. Read the bind instead, or create the signal outside"
                + " its function."));
    }

    /** Ends the run from a pull that has found the input changed. */
    void close() {
        end();
        flagDirty();
        owner.dispose();
    }

    /** Ends a run that a transaction has undone. */
    void revoke() {
        if (!over) {
            end();
            markDirty();
            graph.host.defer(owner::dispose);
        }
    }

    private void end() {
        over = true;
        graph.invalidated += guarded;
        guarded = 0;
    }

    @Override
    protected void guardsAnother() {
        guarded++;
    }

    @Override
    protected void undone() {
        if (over) {
            flagDirty();
        }
    }

    @Override
    public String kind() {
        return "bind run";
    }
}
