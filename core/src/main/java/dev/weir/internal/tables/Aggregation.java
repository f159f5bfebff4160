package dev.weir.internal.tables;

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
