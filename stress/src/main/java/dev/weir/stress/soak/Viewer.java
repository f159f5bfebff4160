package dev.weir.stress.soak;

import dev.weir.streams.MapPatch;
import dev.weir.stress.soak.Bank.Statement;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.Exceptions;

/** A subscriber that checks each item against the one before, and whose demand is in the hands of the test. */
abstract class Viewer<T> implements Subscriber<T> {
    protected final Verdict verdict;
    private final LongAdder deliveries;
    private final AtomicLong demand = new AtomicLong();
    private final AtomicBoolean delivering = new AtomicBoolean();
    private volatile Subscription subscription;
    private volatile boolean overflowed;
    private volatile boolean completed;

    Viewer(Verdict verdict, LongAdder deliveries) {
        this.verdict = verdict;
        this.deliveries = deliveries;
    }

    protected abstract void check(T item);

    /** Whether it has been sent the final state. */
    abstract boolean endsOn(Statement statement, Map<Integer, Long> ledger);

    /** False until {@code onSubscribe}, before which it can neither request nor cancel. */
    final boolean isSubscribed() {
        return subscription != null;
    }

    final boolean hasOverflowed() {
        return overflowed;
    }

    final boolean isCompleted() {
        return completed;
    }

    final void request(long amount) {
        demand.addAndGet(amount);
        subscription.request(amount);
    }

    final void cancel() {
        subscription.cancel();
    }

    @Override
    public final void onSubscribe(Subscription given) {
        subscription = given;
    }

    @Override
    public final void onNext(T item) {
        verdict.require(!delivering.getAndSet(true), "Two deliveries overlapped", item);
        verdict.require(demand.decrementAndGet() >= 0, "An item came with no demand", item);
        check(item);
        deliveries.increment();
        delivering.set(false);
    }

    @Override
    public final void onError(Throwable error) {
        if (Exceptions.isOverflow(error)) {
            overflowed = true;
        } else {
            verdict.fail(error);
        }
    }

    @Override
    public final void onComplete() {
        completed = true;
    }

    static final class OfStatements extends Viewer<Statement> {
        private final Consumer<Statement> then;
        private volatile Statement last;

        OfStatements(Verdict verdict, LongAdder deliveries, Consumer<Statement> then) {
            super(verdict, deliveries);
            this.then = then;
        }

        @Override
        protected void check(Statement statement) {
            verdict.require(statement.addsUp(), "A subscriber saw a glitch", statement);
            verdict.require(last == null || statement.follows(last), "A value was old or repeated", statement);
            last = statement;
            then.accept(statement);
        }

        @Override
        boolean endsOn(Statement statement, Map<Integer, Long> ledger) {
            return statement.equals(last);
        }
    }

    static final class OfPatches extends Viewer<MapPatch<Integer, Long>> {
        private final Map<Integer, Long> copy = new ConcurrentHashMap<>();

        OfPatches(Verdict verdict, LongAdder deliveries) {
            super(verdict, deliveries);
        }

        @Override
        protected void check(MapPatch<Integer, Long> patch) {
            patch.removed().forEach(copy::remove);
            copy.putAll(patch.updated());
            long sum = copy.values().stream().mapToLong(Long::longValue).sum();
            verdict.require(sum == 0, "A patch left a copy that does not add up", patch);
        }

        @Override
        boolean endsOn(Statement statement, Map<Integer, Long> ledger) {
            return copy.equals(ledger);
        }
    }
}
