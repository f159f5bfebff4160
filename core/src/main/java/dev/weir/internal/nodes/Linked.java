package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.graph.Settable;
import dev.weir.internal.graph.Writable;
import java.util.function.BiFunction;
import java.util.function.Function;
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

    /** The last turn in which a write made the reset forget that it had changed. */
    private long rebasedInTurn = -1;

    /** Goes back to the state of {@code reset}. */
    public Linked(Producer reset) {
        this(reset.graph, linked -> reset);
    }

    /** Becomes {@code next} of the source's value and its own last value, whenever the source has changed. */
    public Linked(
            Producer source,
            @Nullable Object initial,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> next) {
        this(source.graph, linked -> linked.new Successor(source, initial, next));
    }

    @SuppressWarnings("ReferenceEquality") // An edit comes back only by being written again.
    private Linked(GraphState graph, Function<Linked, Producer> makeReset) {
        super(graph, null);
        this.edit = new Writable(graph, new Edit(null, null, Edge.NEVER), (before, after) -> before == after);
        this.reset = makeReset.apply(this);
    }

    @Override
    protected @Nullable Object compute() {
        Edit last = NoValue.asValue(read(edit));
        Object base = last.stamp == FOR_GOOD ? last.state : read(reset);
        if (mutatedAt > stamp()) {
            forceChange();
        }
        return stateOf(last, base);
    }

    /** The state that an edit gives, with the reset's state as it is now. */
    private @Nullable Object stateOf(Edit last, @Nullable Object base) {
        if (last.stamp == reset.stamp()) {
            return last.state;
        }
        return base instanceof Step step ? step.state : base;
    }

    /** The last value that this node had, by a write or from a {@link Successor}. */
    private @Nullable Object lastValue(@Nullable Object ifNone) {
        Edit last = NoValue.asValue(edit.state());
        if (last.stamp == reset.stamp()) {
            return last.lastValue;
        }
        return reset.state() instanceof Step step ? step.lastValue : ifNone;
    }

    @Override
    public void prepareWrite() {
        graph.requireWritable(this, isFrozen());
    }

    @Override
    public void write(@Nullable Object state) {
        Puller.refresh(reset);
        if (graph.baselines.isChanged(reset) && rebasedInTurn != graph.turns) {
            rebasedInTurn = graph.turns;
            graph.undo.onRollBack(() -> rebasedInTurn = -1);
        }
        graph.baselines.rebase(reset); // Going back from here is a change that comes after this write.
        Edit before = NoValue.asValue(graph.baselines.stateBefore(edit));
        edit.write(
                same(stateOf(before, reset.state()), state)
                        ? before
                        : new Edit(state, state instanceof NoValue ? lastValue(null) : state, reset.stamp()));
    }

    @Override
    protected boolean followsWrite() {
        return rebasedInTurn == graph.turns || super.followsWrite();
    }

    @Override
    public void mutated() {
        mutatedAt = graph.noteMutation();
        write(state());
        edit.touch();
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
        Puller.refresh(this);
        edit.write(new Edit(state(), null, FOR_GOOD));
        edit.freeze();
        Puller.refresh(this); // Now, so that a subscriber without demand finds it frozen.
    }

    @Override
    public String kind() {
        return "linked";
    }

    /** A written state, which counts while the reset has the stamp; and the last value up to it. */
    private record Edit(@Nullable Object state, @Nullable Object lastValue, long stamp) {}

    /** What {@code next} made of one state of the source, in one turn. */
    private static final class Step {
        final @Nullable Object state;
        final @Nullable Object lastValue;
        final @Nullable Object input;
        final long turn;

        /** The source's stamp for the input. */
        long stamp;

        Step(@Nullable Object state, @Nullable Object lastValue, @Nullable Object input, long turn, long stamp) {
            this.state = state;
            this.lastValue = lastValue;
            this.input = input;
            this.turn = turn;
            this.stamp = stamp;
        }
    }

    /** The reset of the form with a source. It changes exactly when the source does, and comes back when that does. */
    private final class Successor extends Derived {
        private final Producer source;
        private final @Nullable Object initial;
        private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> next;

        Successor(
                Producer source,
                @Nullable Object initial,
                BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> next) {
            super(source.graph, (a, b) -> a instanceof Step x && b instanceof Step y && x.stamp == y.stamp);
            this.source = source;
            this.initial = initial;
            this.next = next;
            startsWith(source);
        }

        @Override
        protected Object compute() {
            Object input = read(source);
            long stamp = source.is(ACTIVE) ? graph.nextStamp() : source.stamp();
            stopReading();
            if (state() instanceof Step step && (step.stamp == stamp || cameBackTo(step, input))) {
                long before = step.stamp;
                graph.undo.onRollBack(() -> step.stamp = before);
                step.stamp = stamp;
                return step;
            }
            Object own = lastValue(initial);
            Object result = input instanceof NoValue ? input : apply(input, own);
            return new Step(result, result instanceof NoValue ? own : result, input, graph.turns, stamp);
        }

        /** A source gets an old stamp back only for the state that it had when the turn began. */
        private boolean cameBackTo(Step step, @Nullable Object input) {
            return step.turn == graph.turns && source.mutatedAt() < stamp() && source.same(step.input, input);
        }

        private @Nullable Object apply(@Nullable Object input, @Nullable Object own) {
            try {
                return next.apply(input, own);
            } catch (Throwable error) {
                return graph.stateAfter(error, Linked.this);
            }
        }

        @Override
        public String name() {
            return Linked.this.name();
        }

        @Override
        public String kind() {
            return "linked function";
        }
    }
}
