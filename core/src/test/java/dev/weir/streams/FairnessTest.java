package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import dev.weir.testing.ManualExecutor;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** No stream captures or starves a thread that only came to make one call. */
class FairnessTest extends StreamTestBase {
    /** More work than any bounded share. A thread that gets this far was captured. */
    private static final int ENDLESS = 20_000;

    private final ManualExecutor executor = new ManualExecutor();
    private final SignalGraph shared = graphs.create(builder -> builder.executor(executor));
    private final ExecutorService otherThread = Executors.newSingleThreadExecutor();
    private final Emitter<Integer> upstream = emitter();
    private final AtomicInteger count = new AtomicInteger();

    @AfterEach
    void stopTheOtherThread() {
        otherThread.shutdownNow();
    }

    private void onTheOtherThread(Runnable call) {
        CompletableFuture.runAsync(call, otherThread).join();
    }

    @Test
    void aWriterIsNotCapturedByItemsThatKeepArriving() {
        StreamSignal<Integer> signal = toSignal(shared, upstream, 0);
        shared.effect(() -> {
            int seen = signal.get();
            count.set(seen);
            if (seen > 0 && seen < 3_000) {
                onTheOtherThread(() -> upstream.emit(seen + 1));
            }
        });

        signal.set(1);
        assertThat(count).hasValueLessThan(3_000);

        executor.runAll();
        assertThat(count).hasValue(3_000);
    }

    @Test
    void aWriterIsNotCapturedDeliveringWhatAnotherThreadKeepsWriting() {
        WritableSignal<Integer> signal = shared.signal(0);
        Probe<Integer> probe =
                eager(toPublisher(signal)).afterNext(n -> onTheOtherThread(() -> signal.set(Math.min(n + 1, 3_000))));

        signal.set(1);
        assertThat(probe.last()).isLessThan(3_000);

        executor.runAll();
        assertThat(probe.last()).isEqualTo(3_000);
    }

    @Test
    void aWriterIsNotCapturedDrainingABufferThatAnotherThreadKeepsFilling() {
        WritableSignal<Integer> signal = shared.signal(0);
        Probe<Integer> probe = eager(toPublisher(signal, buffer(8)))
                .afterNext(n -> onTheOtherThread(() -> signal.set(Math.min(n + 1, 3_000))));

        signal.set(1);
        assertThat(probe.last()).isLessThan(3_000);

        executor.runAll();
        assertThat(probe.values()).hasSize(3_001);
    }

    @Test
    void aBystanderIsNotCapturedRefillingAFeed() {
        Feed feed = feed(shared, upstream, n -> count.incrementAndGet());
        AtomicInteger emitted = new AtomicInteger();
        Runnable emitAllThatIsRequested = () -> {
            while (upstream.newest().demand() > 0 && emitted.get() < ENDLESS) {
                upstream.emit(emitted.getAndIncrement());
            }
        };
        upstream.afterRequest(emitAllThatIsRequested);

        whileBusy(shared, emitAllThatIsRequested);
        assertThat(count).hasValueLessThan(ENDLESS);

        executor.runAll();
        upstream.complete();
        assertThat(count).hasValue(ENDLESS);
        assertThat(feed.done()).isCompleted();
    }

    @Test
    void aBystanderIsNotCapturedSubscribingToASynchronousSourceForAnotherThread() {
        Publisher<Integer> publisher = toPublisher(source(Flux.range(1, ENDLESS).doOnNext(count::set))
                .whileObserved()
                .into(shared));
        Probe<Integer> probe = probe(Long.MAX_VALUE);

        whileBusy(shared, () -> probe.subscribeTo(publisher));
        assertThat(count).hasValueLessThan(ENDLESS);

        executor.runAll();
        assertThat(probe.last()).isEqualTo(ENDLESS);
    }

    @Test
    void aBystanderIsNotCapturedByAStreamSignalThatAnotherThreadsWorkCreates() {
        Flux<Integer> source = Flux.range(1, ENDLESS).doOnNext(count::set);

        whileBusy(shared, () -> shared.post(() -> toSignal(shared, source)));
        assertThat(count).hasValueLessThan(ENDLESS);

        executor.runAll();
        assertThat(count).hasValue(ENDLESS);
    }

    @Test
    void aBystanderIsNotCapturedByAFeedThatAnotherThreadsWorkStarts() {
        whileBusy(shared, () -> shared.post(() -> feed(shared, Flux.range(1, ENDLESS), count::set)));
        assertThat(count).hasValueLessThan(ENDLESS);

        executor.runAll();
        assertThat(count).hasValue(ENDLESS);
    }

    @Test
    void subscribersThatUseTheGraphDoNotMultiplyAWritersShare() {
        StreamSignal<Integer> signal = toSignal(shared, upstream, 0);
        Runnable anItemArrivesDuringACall = () -> shared.batch(() -> {
            if (count.get() < 5_000) {
                onTheOtherThread(() -> upstream.emit(count.incrementAndGet()));
            }
        });
        List<Probe<Integer>> probes = Stream.generate(
                        () -> eager(toPublisher(signal)).afterNext(n -> anItemArrivesDuringACall.run()))
                .limit(4)
                .toList();

        signal.set(-1);
        assertThat(count).hasValueLessThan(5_000);

        executor.runAll();
        assertThat(probes).extracting(Probe::last).containsOnly(5_000);
    }

    @Test
    void aBystanderIsNotCapturedByAnotherThreadsWriteBackLoop() {
        WritableSignal<Integer> signal = shared.signal(0);
        Probe<Integer> looping = paused(toPublisher(signal)).afterNext(n -> signal.set(Math.min(n + 1, ENDLESS)));

        whileBusy(shared, () -> looping.request(Long.MAX_VALUE));
        assertThat(looping.values().size()).isLessThan(ENDLESS);

        executor.runAll();
        assertThat(looping.last()).isEqualTo(ENDLESS);
    }

    @Test
    void aWriterGetsItsTurnsBetweenTwoEndlessFloods() {
        WritableSignal<Integer> written = graph.signal(0);
        AtomicBoolean flooding = new AtomicBoolean(true);
        Flux<Integer> flood = Flux.range(0, Integer.MAX_VALUE).takeWhile(n -> flooding.get());
        CountDownLatch started = new CountDownLatch(2);
        Flux<Integer> announced = flood.doFirst(started::countDown);
        Background<Void> state = Background.run(() -> toSignal(graph, announced, 0));
        Background<Void> events = Background.run(() -> feed(graph, announced, count::set));
        Background.await(started);

        try {
            IntStream.range(0, 100).forEach(i -> written.update(n -> n + 1));
        } finally {
            flooding.set(false);
        }

        state.join();
        events.join();
        assertThat(written.get()).isEqualTo(100);
    }

    @Test
    void singleThreadedCodeNeverNeedsTheExecutor() {
        WritableSignal<Integer> total = shared.signal(0);
        Probe<Integer> probe = eager(toPublisher(total));

        shared.batch(() -> feed(shared, Flux.range(1, ENDLESS), total::set));

        assertThat(probe.last()).isEqualTo(ENDLESS);
        assertThat(executor.queued()).isZero();
    }

    @Test
    void oneWriteReachesThousandsOfSubscribersBeforeItReturns() {
        WritableSignal<Integer> signal =
                graphs.createUnchecked(builder -> builder.executor(executor)).signal(0);
        List<Probe<Integer>> probes =
                Stream.generate(() -> eager(toPublisher(signal))).limit(5_000).toList();

        signal.set(1);

        assertThat(probes).extracting(Probe::last).containsOnly(1);
    }
}
