package dev.weir.model;

import dev.weir.Observation;
import dev.weir.Update;
import java.util.List;

/** An observation, whose updates must form an unbroken chain that ends on the present value. */
final class ObservationClient implements Client {
    private final Run run;
    private final String name;
    private final Cell cell;
    private final Observation<Integer> observation;
    private Result last = Result.PENDING;
    private Result lastValue;
    private boolean isNew = true;
    private boolean mutated;
    private boolean closed;

    ObservationClient(Run run, int id, int node) {
        this.run = run;
        this.name = "observation c" + id;
        this.cell = Cell.of(node);
        run.referee.clients().add(this);
        observation = run.graph.observe(run.signal(node));
        observation.onUpdate(this::onUpdate);
    }

    private void onUpdate(Update<Integer> update) {
        run.referee.log(() -> "      " + name + " gets " + update);
        run.referee.require(!closed && mayPull(), () -> name + " got " + update + " when it was not its time");
        Result now;
        if (update instanceof Update.Initialized<Integer> initialized) {
            run.referee.require(lastValue == null, name + " was initialized twice");
            now = Result.ready(initialized.value());
        } else if (update instanceof Update.Changed<Integer> changed) {
            now = Result.ready(changed.newValue());
            run.referee.require(
                    Result.ready(changed.oldValue()).equals(lastValue),
                    () -> name + " got " + update + " after " + lastValue);
            run.referee.require(mutated || !now.equals(last), () -> name + " got " + update + ", which is no change");
        } else if (update instanceof Update.Failed<Integer> failed) {
            now = Result.thrown(failed.error());
        } else {
            run.referee.fault(name + " got " + update);
            return;
        }
        run.referee.sees(name, cell, now);
        last = now;
        lastValue = now.isReady() ? now : lastValue;
        mutated = false;
    }

    @Override
    public List<Integer> nodes() {
        return List.of(cell.node());
    }

    @Override
    public List<Cell> reads(World world, boolean glances) {
        return List.of(cell);
    }

    @Override
    public boolean mayPull() {
        return !closed && (isNew || run.maySettle());
    }

    @Override
    public boolean isUpToDate() {
        return !closed && run.mustSettle();
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void beforeMutation(Cell mutatedCell) {
        mutated |= mutatedCell.equals(cell);
    }

    @Override
    public void check() {
        isNew = false;
        if (!isUpToDate()) {
            return;
        }
        Result now = Result.of(observation.outcome());
        run.referee.sees(name, cell, now);
        run.referee.require(now.equals(Result.of(observation::value)), name + " has a value beside its outcome");
        boolean alike = now.isReady()
                && last.isReady()
                && run.scenario.node(cell.node()).equal(last.value(), now.value());
        run.referee.require(
                now.isPending() || now.equals(last) || alike, name + " holds " + now + " but was told " + last);
    }

    @Override
    public void close() {
        closed = true;
        observation.close();
    }
}
