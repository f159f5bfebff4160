package dev.weir.internal.incremental;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Settable;
import dev.weir.internal.graph.Writable;
import org.jspecify.annotations.Nullable;

/**
 * A writable that goes back to another node's state when that changes. A write is kept with the stamp that the other
 * node had, and counts while it still has it. So the state is a pure function of two nodes, and needs no undo of its own.
 */
public final class Linked extends Derived implements Settable {
    /** The stamp of an edit that no reset ends. */
    private static final long FOR_GOOD = -2;

    private final Producer reset;
    private final Writable edit;
    private long mutatedAt;

    public Linked(Producer reset) {
        super(reset.kernel, null);
        this.reset = reset;
        this.edit = new Writable(kernel, new Edit(null, Edge.NEVER), (before, after) -> false);
    }

    @Override
    protected @Nullable Object compute() {
        Edit last = NoValue.asValue(read(edit));
        Object base = last.resetStamp == FOR_GOOD ? last.state : read(reset);
        if (mutatedAt > stamp()) {
            forceChange();
        }
        return last.resetStamp == reset.stamp() ? last.state : base;
    }

    @Override
    public void prepareWrite() {
        kernel.requireWritable(this, isFrozen());
    }

    @Override
    public void write(@Nullable Object state) {
        kernel.puller.refresh(reset);
        edit.write(new Edit(state, reset.stamp()));
    }

    @Override
    public void mutated() {
        mutatedAt = kernel.noteMutation();
        write(state());
    }

    @Override
    public long mutatedAt() {
        return mutatedAt;
    }

    @Override
    public boolean isFrozen() {
        return edit.is(FROZEN);
    }

    @Override
    public void freeze() {
        kernel.puller.refresh(this);
        edit.write(new Edit(state(), FOR_GOOD));
        edit.freeze();
        kernel.puller.refresh(this); // Now, so that a subscriber without demand finds it frozen.
    }

    @Override
    public String kind() {
        return "linked";
    }

    private record Edit(@Nullable Object state, long resetStamp) {}
}
