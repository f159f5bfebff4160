package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.tables.aggregates.Accumulator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate of all of a map's values. */
public final class Aggregation extends Operator {
    private final Accumulator.Factory factory;
    private final String kind;
    private final Changes.Visitor follower = this::follow;
    private Tally<Accumulator> tally;

    public Aggregation(Table table, Accumulator.Factory factory, String kind) {
        super(null, table);
        this.factory = factory;
        this.kind = kind;
        this.tally = newTally();
    }

    private Tally<Accumulator> newTally() {
        return new Tally<>(factory.create(graph.undo), this);
    }

    private void follow(Object key, @Nullable Object before, @Nullable Object after) {
        tally.change(key, before, after);
    }

    /** A map's fold is pending while its function is, as that of a list is. */
    @Override
    NoValue stateAfter(Throwable thrown) {
        return kind.equals("fold") ? graph.stateAfter(thrown, this) : super.stateAfter(thrown);
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    @Nullable
    Object catchUp() {
        if (changes.isComplete()) {
            changes.drain(follower);
        }
        if (!changes.isComplete() || tally.isBroken()) {
            tally = newTally();
            changes.review(List.of(), follower);
        }
        return tally.state();
    }

    @Override
    public String kind() {
        return kind;
    }
}
