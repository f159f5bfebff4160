package dev.weir.streams;

import static dev.weir.streams.StreamSignals.toPublisher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.internal.turn.Workers;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** However many subscribers block, they hold at most 256 of the graph's own threads, and turns still run. */
class ThreadLimitTest extends StreamTestBase {
    private static final int MOST_THREADS = 256;

    private final SignalGraph crowded = graphs.createUnchecked();
    private final Set<Thread> blocked = ConcurrentHashMap.newKeySet();
    private final CountDownLatch released = new CountDownLatch(1);
    private final List<Probe<Integer>> subscribers = new ArrayList<>();

    @AfterEach
    void release() {
        released.countDown();
    }

    /** A new signal, with a subscriber that blocks whenever one of the graph's own threads calls it. */
    private WritableSignal<Integer> withBlockingSubscriber(Delivery delivery) {
        WritableSignal<Integer> signal = crowded.signal(0);
        subscribers.add(this.<Integer>probe(Long.MAX_VALUE)
                .afterNext(value -> {
                    if (Thread.currentThread().getName().startsWith("weir-")) {
                        blocked.add(Thread.currentThread());
                        Background.await(released);
                    }
                })
                .subscribeTo(toPublisher(signal, delivery)));
        return signal;
    }

    @Test
    void pacedSubscribers() {
        Delivery paced = Delivery.atMostEvery(Duration.ofMillis(100));

        IntStream.range(0, 2_000).forEach(i -> withBlockingSubscriber(paced).set(1));

        assertBoundedAndThenAllServed();
    }

    @Test
    void subscribersOfWorkThatABusyGraphHandedOff() {
        List<WritableSignal<Integer>> signals = IntStream.range(0, 4_000)
                .mapToObj(i -> withBlockingSubscriber(Delivery.latest()))
                .toList();

        // One wave after another, so that each finds the threads of those before it blocked.
        for (int wave = 0; wave < 400; wave++) {
            List<WritableSignal<Integer>> some = signals.subList(10 * wave, 10 * wave + 10);
            CountDownLatch applied = new CountDownLatch(1);
            whileBusy(crowded, () -> {
                IntStream.range(0, 1_100).forEach(i -> crowded.post(() -> {}));
                some.forEach(signal -> crowded.post(() -> signal.set(1)));
                crowded.post(applied::countDown);
            });
            Background.await(applied);
        }

        assertBoundedAndThenAllServed();
    }

    private void assertBoundedAndThenAllServed() {
        Background.awaitUntil(() -> !blocked.isEmpty());
        Awaitility.await()
                .during(Duration.ofMillis(400))
                .untilAsserted(() -> assertThat(blocked.size()).isLessThanOrEqualTo(MOST_THREADS));

        AtomicInteger turns = new AtomicInteger();
        whileBusy(crowded, () -> IntStream.range(0, 5_000).forEach(i -> crowded.post(turns::incrementAndGet)));
        eventually(() -> assertThat(turns).hasValue(5_000));
        assertThat(blocked.size()).isLessThanOrEqualTo(MOST_THREADS);

        release();
        eventually(() -> subscribers.forEach(subscriber -> subscriber.assertLive(0, 1)));
    }

    @Test
    void workThatWaitedForAThreadDoesNotInheritAnInterrupt() {
        Workers workers = new Workers("interrupted");
        IntStream.range(0, MOST_THREADS)
                .forEach(i -> workers.execute(() -> {
                    Background.await(released);
                    Thread.currentThread().interrupt();
                }));
        CompletableFuture<Boolean> interrupted = CompletableFuture.supplyAsync(Thread::interrupted, workers);

        release();

        assertThat(interrupted.join()).isFalse();
        workers.retire();
    }
}
