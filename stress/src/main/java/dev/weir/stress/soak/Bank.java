package dev.weir.stress.soak;

import dev.weir.Equality;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;

/** The graph under load. Money only moves, so every way of adding it up must give zero at all times. */
final class Bank {
    static final int ACCOUNTS = 32;

    /** What subscribers are sent. The three counts only grow. */
    record Statement(long transfers, long price, long entries, boolean addsUp) {
        boolean follows(Statement earlier) {
            return !equals(earlier)
                    && transfers >= earlier.transfers
                    && price >= earlier.price
                    && entries >= earlier.entries;
        }
    }

    final SignalGraph graph;
    /** A second copy of the accounts, with no key for an empty one. */
    final WritableSignalMap<Integer, Long> ledger;
    /** The number of the last item that a feed applied. */
    final WritableSignal<Long> entries;

    final Signal<Statement> statement;

    private final Verdict verdict;
    private final List<WritableSignal<Long>> accounts;
    private final WritableSignal<Long> transfers;
    private final LongAdder transfersAccepted = new LongAdder();

    Bank(Verdict verdict, Flux<Long> prices) {
        this.verdict = verdict;
        graph = SignalGraph.builder().name("bank").errorHandler(verdict::fail).build();
        accounts = Stream.generate(() -> graph.signal(0L)).limit(ACCOUNTS).toList();
        ledger = graph.signalMap();
        transfers = graph.signal(0L);
        entries = graph.signal(0L);

        Signal<Long> price = ReactorSignals.toSignal(graph, prices, 0L);
        Signal<Long> doubled = price.map(value -> value * 2).cutoff(Equality.natural());
        Signal<Long> folded = graph.fold(accounts, 0L, Long::sum, (sum, value) -> sum - value);
        Signal<Long> mismatch = ledger.mapValues(
                        (key, value) -> Math.abs(value - accounts.get(key).get()))
                .fold(0L, Long::sum, (sum, value) -> sum - value);
        Signal<Long> summed = transfers.bind(count -> count % 2 == 0
                ? folded
                : graph.computed(() -> accounts.stream().mapToLong(Signal::get).sum()));
        statement = graph.computed(() -> new Statement(
                transfers.get(),
                price.get(),
                entries.get(),
                folded.get() == 0 && summed.get() == 0 && mismatch.get() == 0 && doubled.get() == 2 * price.get()));
    }

    /** Counted outside the graph, to compare with its own count. */
    long transfersAccepted() {
        return transfersAccepted.sum();
    }

    /** Makes one call on the graph, of a random kind. */
    void act(SplittableRandom random) {
        int from = random.nextInt(ACCOUNTS);
        int to = random.nextInt(ACCOUNTS);
        long amount = random.nextLong(1, 4);
        Runnable transfer = () -> {
            deposit(from, -amount);
            deposit(to, amount);
            transfers.update(count -> count + 1);
        };
        switch (random.nextInt(7)) {
            case 0 -> count(() -> graph.batch(transfer));
            case 1 -> count(() -> graph.transaction(transfer));
            case 2 -> count(() -> graph.post(transfer));
            case 3 -> count(() -> transfers.update(count -> count + 1));
            case 4 -> forgeAndUndo(to);
            case 5 -> check(statement.get());
            default -> {
                long sum = graph.read(
                        () -> accounts.stream().mapToLong(Signal::get).sum());
                verdict.require(sum == 0, "A read saw part of a turn", sum);
            }
        }
    }

    void check(Statement seen) {
        verdict.require(seen.addsUp(), "A glitch", seen);
    }

    private void count(Runnable transfer) {
        try {
            transfer.run();
            transfersAccepted.increment();
        } catch (RejectedExecutionException backlogIsFull) {
            // A refused post is no transfer. Waiting for a turn lets the backlog shrink.
            graph.stabilize();
        }
    }

    private void deposit(int account, long amount) {
        long balance = accounts.get(account).get() + amount;
        accounts.get(account).set(balance);
        if (balance == 0) {
            ledger.remove(account);
        } else {
            ledger.put(account, balance);
        }
    }

    private void forgeAndUndo(int account) {
        try {
            graph.transaction(() -> {
                deposit(account, 1_000);
                Statement forged = statement.get();
                verdict.require(!forged.addsUp(), "A transaction did not see its own write", forged);
                throw new ArithmeticException("forged");
            });
            verdict.fail(new AssertionError("A transaction swallowed its exception"));
        } catch (ArithmeticException undone) {
            // Nobody else may have seen the forgery, which every check of a statement tests.
        }
    }
}
