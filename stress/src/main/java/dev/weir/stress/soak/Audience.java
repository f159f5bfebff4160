package dev.weir.stress.soak;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Delivery;
import dev.weir.stress.soak.Bank.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;

/** A fixed number of seats, whose subscribers come, ask, stall and go. One thread at a time drives it. */
final class Audience implements AutoCloseable {
    private final Bank bank;
    private final Verdict verdict;
    private final SplittableRandom random = new SplittableRandom(0);
    private final ExecutorService slowLane = Executors.newFixedThreadPool(2);
    private final List<Viewer<?>> seats = new ArrayList<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final LongAdder deliveries = new LongAdder();
    private final LongAdder arrivals = new LongAdder();

    Audience(Bank bank, Verdict verdict, int size) {
        this.bank = bank;
        this.verdict = verdict;
        while (seats.size() < size) {
            seats.add(admit());
        }
    }

    /** Gives one subscriber a little demand, or replaces it. Every tenth seat stalls until the end. */
    void stir() {
        int seat = random.nextInt(seats.size());
        Viewer<?> viewer = seats.get(seat);
        if (seat % 10 == 0 || !viewer.isSubscribed()) {
            return;
        }
        verdict.require(!viewer.isCompleted(), "A subscriber was completed early", seat);
        if (viewer.hasOverflowed() || random.nextInt(5) == 0) {
            viewer.cancel();
            seats.set(seat, admit());
        } else {
            viewer.request(random.nextInt(20) == 0 ? 1_000 : random.nextInt(1, 4));
        }
    }

    private Viewer<?> admit() {
        arrivals.increment();
        int kind = random.nextInt(20);
        if (kind < 2) {
            Viewer.OfPatches viewer = new Viewer.OfPatches(verdict, deliveries);
            ReactorSignals.patches(bank.ledger).subscribe(viewer);
            return viewer;
        }
        Delivery delivery = switch (kind) {
            case 2 -> Delivery.buffer(64);
            case 3 -> Delivery.dropOldest(8);
            case 4, 5 -> Delivery.atMostEvery(Duration.ofMillis(20));
            case 6 -> Delivery.latest().on(slowLane);
            default -> Delivery.latest();
        };
        Consumer<Statement> then = kind == 6 ? statement -> LockSupport.parkNanos(1_000_000) : statement -> {};
        Viewer.OfStatements viewer = new Viewer.OfStatements(verdict, deliveries, then);
        ReactorSignals.toFlux(kind == 7 ? withOwnUpstream() : bank.statement, delivery)
                .subscribe(viewer);
        return viewer;
    }

    /** The statement, through nodes and a lazy upstream that only one subscriber uses and that must go with it. */
    private Signal<Statement> withOwnUpstream() {
        Flux<Integer> upstream = Flux.<Integer>never()
                .doOnSubscribe(subscription -> connections.incrementAndGet())
                .doOnCancel(connections::decrementAndGet);
        Signal<Integer> lazy =
                ReactorSignals.source(upstream).initial(0).whileObserved().into(bank.graph);
        return bank.statement.combine(lazy, (statement, zero) -> statement);
    }

    /** Gives everyone demand. Each must then reach the final state, unless its buffer overflowed. */
    void awaitEveryoneOn(Statement statement, Supplier<Map<Integer, Long>> finalLedger) {
        verdict.await("everyone is subscribed", () -> seats.stream().allMatch(Viewer::isSubscribed));
        seats.forEach(viewer -> viewer.request(Integer.MAX_VALUE));
        verdict.await(
                "every subscriber has " + statement,
                () -> seats.stream()
                        .filter(Viewer.OfStatements.class::isInstance)
                        .allMatch(viewer -> viewer.hasOverflowed() || viewer.endsOn(statement, Map.of())));
        Map<Integer, Long> ledger = finalLedger.get();
        verdict.await(
                "every copy of the ledger is " + ledger,
                () -> seats.stream().allMatch(viewer -> viewer.hasOverflowed() || viewer.endsOn(statement, ledger)));
    }

    /** Cancels everyone, which must release every lazy upstream. */
    @Override
    public void close() {
        seats.forEach(Viewer::cancel);
        verdict.await("every lazy upstream is cancelled", () -> connections.get() == 0);
        slowLane.shutdown();
    }

    @Override
    public String toString() {
        return String.format("%,d subscriptions, %,d deliveries", arrivals.sum(), deliveries.sum());
    }
}
