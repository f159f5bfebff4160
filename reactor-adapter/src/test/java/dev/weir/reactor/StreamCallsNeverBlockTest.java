package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.ReactorBlockHoundIntegration;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** BlockHound without Weir's integration, so that even the graph's own wait is reported. */
class StreamCallsNeverBlockTest extends ReactorFixture {

    /** Recorded rather than thrown, so that no catch on the way can hide one. */
    private static final Queue<Throwable> blocked = new ConcurrentLinkedQueue<>();

    private final Scheduler eventLoops = Schedulers.newParallel("event-loop", 4);

    @BeforeAll
    static void install() {
        BlockHound.builder()
                .with(new ReactorBlockHoundIntegration())
                .blockingMethodCallback(method -> blocked.add(new BlockingOperationError(method)))
                .install();
    }

    @AfterEach
    void nothingBlocked() {
        List<Throwable> calls = List.copyOf(blocked);
        eventLoops.dispose();
        blocked.clear();
        assertThat(calls).isEmpty();
    }

    @Test
    void waitOfADirectCallIsReported() {
        WritableSignal<Integer> number = graph.signal(0);
        CompletableFuture<Void> write;

        try (BusyGraph busy = new BusyGraph(graph)) {
            write = onEventLoop(() -> number.set(1));
            await().until(() -> !blocked.isEmpty());
        }

        write.join();
        assertThat(blocked).allSatisfy(call -> assertThat(call).hasStackTraceContaining("Gate.await"));
        blocked.clear();
    }

    @Test
    void everyStreamCallReturnsWhileTheGraphIsBusy() {
        TestPublisher<Integer> completing = TestPublisher.create();
        TestPublisher<Integer> failing = TestPublisher.create();
        TestPublisher<Integer> events = TestPublisher.create();
        Signal<Integer> completed = ReactorSignals.toSignal(graph, completing);
        Signal<Integer> failed = ReactorSignals.toSignal(graph, failing);
        WritableSignal<Integer> sum = graph.signal(0);
        ReactorSignals.feed(graph, events, n -> sum.update(s -> s + n));
        AtomicInteger delivered = new AtomicInteger();

        try (BusyGraph busy = new BusyGraph(graph)) {
            Runnable streamCalls = () -> {
                completing.emit(7);
                failing.error(new IllegalStateException("down"));
                events.emit(1, 2);
                graph.post(() -> sum.update(s -> s + 10));
                ReactorSignals.toFlux(sum).subscribe().dispose();
                ReactorSignals.toFlux(sum).subscribe(delivered::set);
            };
            onEventLoop(streamCalls).join();
        }

        await().until(() -> delivered.get() == 13);
        assertThat(completed.get()).isEqualTo(7);
        assertThatThrownBy(failed::get).hasMessage("down");
    }

    @Test
    void contendingStreamsBlockNowhere() {
        int items = 10_000;
        Flux<Integer> flood = Flux.range(1, items).subscribeOn(eventLoops);
        WritableSignal<Integer> count = graph.signal(0);
        Signal<Integer> newest = ReactorSignals.toSignal(graph, flood, 0);
        ReactorSignals.feed(graph, flood, item -> count.update(n -> n + 1));
        ReactorSignals.feed(graph, flood, item -> count.update(n -> n + 1));
        Signal<Integer> total = newest.combine(count, Integer::sum);
        List<Delivery> deliveries =
                List.of(Delivery.latest(), Delivery.dropOldest(4), Delivery.atMostEvery(Duration.ofMillis(1)));

        Flux<Integer> endings = Flux.fromIterable(deliveries)
                .flatMap(delivery -> ReactorSignals.toFlux(total, delivery)
                        .subscribeOn(eventLoops)
                        .publishOn(eventLoops, 1)
                        .filter(n -> n == 3 * items)
                        .next());
        Flux<Integer> visitors =
                Flux.range(0, 500).flatMap(i -> ReactorSignals.toMono(total).subscribeOn(eventLoops));

        StepVerifier.create(Flux.merge(endings, visitors)).expectNextCount(503).verifyComplete();
    }

    private CompletableFuture<Void> onEventLoop(Runnable call) {
        return CompletableFuture.runAsync(call, ReactorSignals.executor(eventLoops));
    }
}
