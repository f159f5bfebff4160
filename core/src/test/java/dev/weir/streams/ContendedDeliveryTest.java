package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.toPublisher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;

/**
 * Several threads write and request at once, in many short rounds. A lost wake-up is usually hidden by the next write,
 * so every round ends in silence, and by then each subscriber must have the last value.
 */
class ContendedDeliveryTest extends StreamTestBase {
    private static final int ROUNDS = Integer.getInteger("weir.streams.rounds", 150);
    private static final int THREADS = 3;
    private static final int WRITES_EACH = 4;

    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    private final WritableSignal<Integer> count = graph.signal(0);
    private final Signal<Integer> mapped = count.map(n -> n + 1).map(n -> n * 2).map(n -> n / 2 - 1);
    private final List<Probe<Integer>> probes = new ArrayList<>();

    @AfterEach
    void stopThePool() {
        pool.shutdownNow();
    }

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(Integer.MAX_VALUE), dropOldest(2), atMostEvery(Duration.ofNanos(1_000)));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    @SuppressWarnings("ThreadPriorityCheck") // Yielding in onNext only widens the window for a race.
    void everySubscriberHasTheLastValueAfterEachRound(Delivery delivery) {
        for (Signal<Integer> signal : List.of(count, mapped)) {
            Publisher<Integer> publisher = toPublisher(signal, delivery);
            Probe<Integer> oneByOne = paused(publisher);
            Probe<Integer> fromElsewhere = paused(publisher);
            probes.add(eager(publisher).afterNext(n -> Thread.yield()));
            probes.add(oneByOne.afterNext(n -> oneByOne.request(1)).request(1));
            probes.add(fromElsewhere
                    .afterNext(n -> requestFromThePool(fromElsewhere))
                    .request(1));
            probes.add(eager(publisher).afterNext(n -> graph.stabilize()));
            probes.add(eager(toPublisher(signal, delivery.on(pool))));
        }

        for (int round = 1; round <= ROUNDS; round++) {
            playRound(toPublisher(mapped, delivery));
            awaitAllAt(round * THREADS * WRITES_EACH);
        }
        count.freeze();

        eventually(() -> assertThat(probes).allMatch(Probe::hasEnded));
        assertThat(probes).allSatisfy(probe -> {
            assertThat(probe.error()).isNull();
            assertThat(probe.values()).isSorted().doesNotHaveDuplicates();
        });
    }

    private void requestFromThePool(Probe<Integer> probe) {
        pool.execute(() -> probe.request(1));
    }

    private void playRound(Publisher<Integer> publisher) {
        Runnable increment = () -> count.update(n -> n + 1);
        Runnable visitAndPost = () -> {
            Probe<Integer> visitor = eager(publisher);
            graph.post(increment);
            visitor.cancel();
        };
        List<CompletableFuture<Void>> others = Stream.of(increment, visitAndPost)
                .map(write -> CompletableFuture.runAsync(() -> repeat(write), pool))
                .toList();
        repeat(increment);
        others.forEach(CompletableFuture::join);
    }

    private static void repeat(Runnable write) {
        IntStream.range(0, WRITES_EACH).forEach(i -> write.run());
    }

    /** Touches no graph, since any call might deliver what a lost wake-up had left behind. */
    private void awaitAllAt(Integer last) {
        if (!probes.stream().allMatch(probe -> last.equals(probe.last()))) {
            eventually(() -> assertThat(probes).extracting(Probe::last).containsOnly(last));
        }
    }
}
