package dev.weir.internal.incremental;

import dev.weir.internal.graph.Follower;
import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Writable;
import org.jspecify.annotations.Nullable;

/** Pending until it is given a node to follow. The choice is an ordinary write, so a transaction can undo it. */
public final class Late extends Follower {
    private final Writable target;

    public Late(Kernel kernel) {
        super(kernel);
        this.target = new Writable(kernel, NoValue.PENDING, null);
    }

    public void bindTo(Producer node) {
        if (target.state() instanceof Producer bound) {
            throw new IllegalStateException("Cannot bind " + describe() + " to " + node.describe()
                    + ": it is already bound to " + bound.describe() + ", and a late signal is bound only once.");
        }
        kernel.requireWritable(this, false);
        target.write(node);
        target.freeze();
    }

    @Override
    protected @Nullable Object compute() {
        Object chosen = read(target);
        return chosen instanceof Producer node ? follow(node) : chosen;
    }

    @Override
    public String kind() {
        return "late";
    }
}
