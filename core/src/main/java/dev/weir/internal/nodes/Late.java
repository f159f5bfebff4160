package dev.weir.internal.nodes;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Writable;
import org.jspecify.annotations.Nullable;

/** Pending until it is given a node to follow. The choice is an ordinary write, so a transaction can undo it. */
public final class Late extends Follower {
    private final Writable target;

    public Late(GraphState graph) {
        super(graph);
        this.target = new Writable(graph, NoValue.PENDING, null);
    }

    public void bindTo(Producer node) {
        if (target.state() instanceof Producer bound) {
            throw new IllegalStateException("Cannot bind " + describe() + " to " + node.describe()
                    + ": it is already bound to " + bound.describe() + ", and a late signal is bound only once.");
        }
        graph.requireWritable(this, false);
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
