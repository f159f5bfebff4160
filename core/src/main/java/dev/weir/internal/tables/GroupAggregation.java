package dev.weir.internal.tables;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.aggregates.Accumulator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate of each group. */
public final class GroupAggregation extends DerivedTable<GroupAggregation.Cell> {
    private final GroupIndex index;
    private final Accumulator.Factory factory;
    private final Gate gate = new Gate(this);
    private final Readers entries = new Readers();
    private final Changes.Visitor follower = this::follow;

    public GroupAggregation(GroupIndex index, Accumulator.Factory factory) {
        super(index);
        this.index = index;
        this.factory = factory;
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    Cell newRow(Object name) {
        return new Cell(name, newTally());
    }

    private Tally<Accumulator> newTally() {
        return new Tally<>(factory.create(graph.undo), this);
    }

    @Override
    void takeChanges() {
        if (changes.isComplete()) {
            changes.drain(follower);
            return;
        }
        for (Cell cell : rows.values()) {
            cell.tally = newTally();
            queue(cell);
        }
        changes.review(List.of(), follower);
    }

    private void follow(Object key, @Nullable Object before, @Nullable Object after) {
        GroupIndex.Placement old = (GroupIndex.Placement) before;
        GroupIndex.Placement fresh = (GroupIndex.Placement) after;
        if (old != null && fresh != null && States.same(old.group(), fresh.group())) {
            tallyOf(old).change(key, old.value(), fresh.value());
            return;
        }
        if (old != null) {
            tallyOf(old).change(key, old.value(), null);
        }
        if (fresh != null) {
            tallyOf(fresh).add(key, fresh.value());
        }
    }

    private Tally<Accumulator> tallyOf(GroupIndex.Placement placement) {
        Cell cell = row(placement.group());
        queue(cell);
        return cell.tally;
    }

    @Override
    void update(Cell cell) {
        if (cell.tally.isEmpty() ? drop(cell) : set(cell, resultOf(cell))) {
            entries.wake(cell.key);
        }
    }

    private Object resultOf(Cell cell) {
        if (cell.tally.isBroken()) {
            cell.tally = newTally();
            index.forEachIn(cell.key, cell.tally::add);
        }
        Object state = cell.tally.state();
        return state != null
                ? state
                : stateAfter(new NullPointerException("The aggregate of group " + cell.key
                        + " is null, but a map's values are not null. Wrap it in an Optional."));
    }

    @Override
    void wentBack() {
        super.wentBack();
        gate.indexWentBack();
    }

    @Override
    public Producer entry(Object name) {
        Reader shared = entries.of(name);
        return shared != null ? shared : new KeyView(gate, null, entries, name, this::get);
    }

    @Override
    public Producer status() {
        return gate;
    }

    @Override
    public String kind() {
        return "aggregate";
    }

    static final class Cell extends Row {
        private Tally<Accumulator> tally;

        private Cell(Object name, Tally<Accumulator> tally) {
            super(name);
            this.tally = tally;
        }
    }
}
