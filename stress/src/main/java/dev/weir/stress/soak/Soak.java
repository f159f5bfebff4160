package dev.weir.stress.soak;

import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Feed;
import dev.weir.stress.soak.Bank.Statement;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Eight writers, two floods and 1,000 subscribers that come, go and stall, for the given number of seconds. Nobody may
 * see a glitch, no update may be lost, no thread may stand still, and every subscriber must end on the last value. A
 * leak shows as the small heap running out.
 */
public final class Soak {
    private static final int WRITERS = 8;
    private static final int SUBSCRIBERS = 1_000;
    private static final int SECONDS_BETWEEN_REPORTS = 15;

    private final Verdict verdict = new Verdict();
    private final Flood prices = new Flood();
    private final Flood entries = new Flood();
    private final Bank bank = new Bank(verdict, prices.flux());
    private final Feed feed = ReactorSignals.feed(bank.graph, entries.flux(), this::apply);
    private final Audience audience = new Audience(bank, verdict, SUBSCRIBERS);

    private Soak() {}

    /** Takes the length in seconds. Exits with status 1 on the first fault. */
    public static void main(String[] args) throws InterruptedException {
        new Soak().run(Integer.parseInt(args[0]));
    }

    private void apply(long entry) {
        verdict.require(entry == bank.entries.get() + 1, "A feed lost, repeated or reordered an item", entry);
        bank.entries.set(entry);
    }

    private void run(int seconds) throws InterruptedException {
        List<Worker> workers = startWorkers();
        for (int second = 1; second <= seconds; second++) {
            TimeUnit.SECONDS.sleep(1);
            workers.forEach(Worker::checkProgress);
            verdict.exitIfFailed();
            if (second % SECONDS_BETWEEN_REPORTS == 0) {
                report(second + " s");
            }
        }
        workers.forEach(Worker::stop);
        checkEnding();
        report("Passed");
    }

    private List<Worker> startWorkers() {
        List<Worker> workers = new ArrayList<>();
        for (int i = 0; i < WRITERS; i++) {
            SplittableRandom random = new SplittableRandom(i);
            workers.add(new Worker("writer-" + i, verdict, () -> bank.act(random)));
        }
        workers.add(new Worker("prices", verdict, prices::emit));
        workers.add(new Worker("entries", verdict, entries::emit));
        workers.add(new Worker("audience", verdict, audience::stir));
        return workers;
    }

    private void checkEnding() {
        prices.complete();
        entries.complete();
        CompletableFuture<Void> fed = feed.done().toCompletableFuture();
        verdict.await("the feed is done", fed::isDone);
        verdict.require(!fed.isCompletedExceptionally(), "The feed failed", fed);
        Statement last = new Statement(bank.transfersAccepted(), prices.last(), entries.last(), true);
        audience.awaitEveryoneOn(last, bank.ledger.snapshot()::get);
        audience.close();
        bank.graph.close();
        verdict.exitIfFailed();
    }

    private void report(String when) {
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.printf(
                "%s: %,d transfers, %,d prices, %,d feed items, %s, %,d turns, %d MB of heap in use%n",
                when,
                bank.transfersAccepted(),
                prices.last(),
                entries.last(),
                audience,
                bank.graph.stats().turns(),
                heap >> 20);
    }
}
