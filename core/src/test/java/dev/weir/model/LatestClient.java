package dev.weir.model;

/** A subscriber to the newest value: it never sees an old one or the same one twice, and misses none while it has demand. */
final class LatestClient extends SubscriberClient<Integer> {
    private final Cell cell;
    private Integer last;
    private boolean mayRepeat;
    private boolean mustRepeat;

    LatestClient(Run run, int id, int node) {
        super(run, id, node);
        this.cell = Cell.of(node);
    }

    @Override
    protected void receive(Integer value) {
        run.referee.sees(name, cell, Result.ready(value));
        run.referee.require(mayRepeat || !wasSent(value), name + " got " + value + " after " + last);
        last = value;
        mayRepeat = false;
        mustRepeat = false;
    }

    @Override
    protected void fail(Throwable error) {
        run.referee.sees(name, cell, resultOf(error));
    }

    @Override
    protected void complete() {
        run.referee.require(mayBeFrozen(), name + " was completed although " + cell + " is not frozen");
        checkHasNewest();
    }

    @Override
    public void beforeMutation(Cell mutated) {
        mayRepeat |= mutated.equals(cell);
        mustRepeat |= mutated.equals(cell) && isUpToDate();
    }

    @Override
    protected void checkAtRest() {
        if (isOwedTheNewest()) {
            checkHasNewest();
        }
        if (isUpToDate()) {
            run.referee.require(!mustRepeat, name + " missed a mutation");
            run.referee.require(!mustBeFrozen(), name + " is not completed although " + cell + " is frozen");
        } else if (!ended && run.mustSettle() && run.scenario.node(node) instanceof Sources.Writable) {
            // No function has to run to find a source's ending, so it does not wait for demand.
            Result now = run.oracle.possible(cell).iterator().next();
            boolean over = now.isFailed() || (mustBeFrozen() && !mayRepeat && isNothingNew(now));
            run.referee.require(!over, name + " waits for demand to learn that " + cell + " has ended");
        }
    }

    private void checkHasNewest() {
        if (!run.oracle.narrow(world -> isNothingNew(world.of(cell).result()))) {
            run.referee.fault(
                    name + " was left with " + last + " although " + cell + " is " + run.oracle.possible(cell));
        }
    }

    private boolean isNothingNew(Result now) {
        return now.isPending() || (now.isReady() && wasSent(now.value()));
    }

    private boolean wasSent(Integer value) {
        return last != null && run.scenario.node(node).equal(last, value);
    }
}
