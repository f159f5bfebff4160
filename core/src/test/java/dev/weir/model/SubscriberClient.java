package dev.weir.model;

import java.util.List;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** What every kind of subscriber checks: the protocol, and that it is sent no more than it asked for. */
abstract class SubscriberClient<T> implements Client, Subscriber<T> {
    protected final Run run;
    protected final String name;
    protected final int node;
    /** Set by {@code onError} and {@code onComplete}. */
    protected boolean ended;

    private Subscription subscription;
    private long demand;
    private boolean requestedInThisStep;
    private boolean cancelled;

    SubscriberClient(Run run, int id, int node) {
        this.run = run;
        this.name = "subscriber c" + id;
        this.node = node;
        run.referee.clients().add(this);
    }

    protected abstract void receive(T item);

    protected abstract void fail(Throwable error);

    protected abstract void complete();

    protected abstract void checkAtRest();

    protected final boolean hasDemand() {
        return demand > 0;
    }

    @Override
    public final void onSubscribe(Subscription given) {
        run.referee.require(subscription == null, name + " was subscribed twice");
        subscription = given;
    }

    @Override
    public final void onNext(T item) {
        hear(String.valueOf(item));
        run.referee.require(hasDemand(), name + " got " + item + " with no demand");
        demand--;
        receive(item);
    }

    @Override
    public final void onError(Throwable error) {
        hear(Result.thrown(error).toString());
        ended = true;
        fail(error);
    }

    @Override
    public final void onComplete() {
        hear("completion");
        ended = true;
        if (!run.graph.isClosed()) {
            complete();
        }
    }

    private void hear(String event) {
        run.referee.log(() -> "      " + name + " gets " + event);
        run.referee.require(subscription != null, name + " got " + event + " before onSubscribe");
        run.referee.require(!isClosed(), name + " got " + event + " after its end");
        run.referee.require(!run.isInBody(), name + " got " + event + " inside a turn");
    }

    @Override
    public final void advance(long amount) {
        if (subscription != null) {
            demand = demand + amount < 0 ? Long.MAX_VALUE : demand + amount;
            requestedInThisStep = true;
            subscription.request(amount);
        }
    }

    @Override
    public final void close() {
        if (subscription != null) {
            cancelled = true;
            subscription.cancel();
        }
    }

    @Override
    public final void check() {
        run.referee.require(subscription != null, name + " got no onSubscribe");
        if (!cancelled) {
            checkAtRest();
        }
        requestedInThisStep = false;
    }

    @Override
    public final boolean isClosed() {
        return ended || cancelled;
    }

    @Override
    public final List<Integer> nodes() {
        return List.of(node);
    }

    @Override
    public final List<Cell> reads(World world, boolean glances) {
        return run.scenario.cellsOf(node);
    }

    @Override
    public boolean mayPull() {
        return !ended && hasDemand() && (requestedInThisStep || run.maySettle());
    }

    @Override
    public boolean isUpToDate() {
        return !isClosed() && hasDemand() && run.mustSettle();
    }

    /** On a manual graph a request is answered at once, unless a write is still to be stabilized. */
    protected final boolean isOwedTheNewest() {
        return !isClosed() && hasDemand() && (run.mustSettle() || run.isStable());
    }

    protected final boolean mayBeFrozen() {
        return run.oracle.narrow(world -> world.isFrozen(run.scenario.cellsOf(node)));
    }

    protected final boolean mustBeFrozen() {
        List<Cell> cells = run.scenario.cellsOf(node);
        return run.oracle.worlds().stream()
                .allMatch(world -> world.isFrozen(cells)
                        && world.reach(cells, false).stream()
                                .noneMatch(cell -> world.of(cell).hasLooseDependencies()));
    }

    /** The result that an error stands for: a null value ends a stream with a {@code NullPointerException}. */
    protected static Result resultOf(Throwable error) {
        return error instanceof NullPointerException ? Result.ready(null) : Result.thrown(error);
    }
}
