package dev.weir.stress.soak;

import dev.weir.reactor.ReactorSignals;
import dev.weir.stress.soak.Bank.Statement;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;

/**
 * 10,000 virtual threads share one graph for the given number of seconds. Each makes a random call, then blocks until
 * its own subscriber has been sent all that was accepted up to then. At the end each must get the last value.
 */
public final class VirtualThreads {
    private static final int THREADS = 10_000;

    private final Verdict verdict = new Verdict();
    private final Bank bank = new Bank(verdict, Flux.never());
    private final LongAdder deliveries = new LongAdder();
    private final LongAdder rounds = new LongAdder();
    private final CountDownLatch started = new CountDownLatch(THREADS);
    private final CountDownLatch stoppedWriting = new CountDownLatch(THREADS);
    private final CountDownLatch finished = new CountDownLatch(THREADS);
    private volatile boolean stopped;

    private VirtualThreads() {}

    /** Takes the length in seconds. Exits with status 1 on the first fault. */
    public static void main(String[] args) throws InterruptedException {
        new VirtualThreads().run(Integer.parseInt(args[0]));
    }

    private void run(int seconds) throws InterruptedException {
        ExecutorService threads = virtualThreadPerTask();
        IntStream.range(0, THREADS).forEach(seed -> threads.execute(() -> live(seed)));
        verdict.await("every thread has started", () -> started.getCount() == 0);
        for (int second = 0; second < seconds; second++) {
            TimeUnit.SECONDS.sleep(1);
            verdict.exitIfFailed();
        }
        stopped = true;
        verdict.await("every thread has the last value", () -> finished.getCount() == 0);
        bank.graph.close();
        verdict.exitIfFailed();
        System.out.printf(
                "Passed on Java %d: %,d virtual threads, %,d calls, %,d transfers, %,d deliveries%n",
                Runtime.version().feature(), THREADS, rounds.sum(), bank.transfersAccepted(), deliveries.sum());
    }

    private void live(int seed) {
        try {
            SplittableRandom random = new SplittableRandom(seed);
            Inbox inbox = new Inbox();
            started.countDown();
            started.await();
            do {
                bank.act(random);
                inbox.catchUp();
                rounds.increment();
            } while (!stopped);
            stoppedWriting.countDown();
            stoppedWriting.await();
            long seen = inbox.catchUp();
            verdict.require(seen == bank.transfersAccepted(), "More transfers ran than were accepted", seen);
            finished.countDown();
        } catch (InterruptedException | RuntimeException | Error e) {
            verdict.fail(e);
        }
    }

    /** By reflection, because the sources are Java 17. */
    private static ExecutorService virtualThreadPerTask() {
        try {
            return (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Java " + Runtime.version().feature()
                            + " has no virtual threads. Set JAVA_HOME to a JDK 21 or later.",
                    e);
        }
    }

    /** One thread's subscription, read one value at a time. */
    private final class Inbox {
        private final BlockingQueue<Statement> statements = new LinkedBlockingQueue<>();
        private final Viewer.OfStatements viewer = new Viewer.OfStatements(verdict, deliveries, statements::add);
        private long transfersSeen = -1;

        Inbox() {
            ReactorSignals.toFlux(bank.statement).subscribe(viewer);
            verdict.await("onSubscribe has come", viewer::isSubscribed);
        }

        long catchUp() throws InterruptedException {
            long accepted = bank.transfersAccepted();
            while (transfersSeen < accepted) {
                viewer.request(1);
                transfersSeen = statements.take().transfers();
            }
            return transfersSeen;
        }
    }
}
