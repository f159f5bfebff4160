package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.ManualExecutor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Delivery on an executor of the subscriber's choice. */
class ExecutorDeliveryTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final ManualExecutor executor = new ManualExecutor();

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(8), dropOldest(8), atMostEvery(Duration.ofMillis(1)));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void valuesAndCompletionComeFromTheExecutor(Delivery delivery) {
        signal.freeze();
        Probe<Integer> probe = eager(bridge.toPublisher(signal, delivery.on(executor)));
        probe.assertLive();

        executor.runAll();

        probe.assertCompleted(0);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aFailureComesFromTheExecutor(Delivery delivery) {
        signal.fail(boom);
        Probe<Integer> probe = eager(bridge.toPublisher(signal, delivery.on(executor)));
        probe.assertLive();

        executor.runAll();

        probe.assertFailed(boom);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aRejectionBecomesOnErrorAfterOnSubscribe(Delivery delivery) {
        RejectedExecutionException full = new RejectedExecutionException("full");

        Probe<Integer> probe = eager(bridge.toPublisher(signal, delivery.on(task -> {
            throw full;
        })));

        probe.assertFailed(full);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aTaskThatRunsAfterCancelSendsNothing(Delivery delivery) {
        Probe<Integer> probe = paused(bridge.toPublisher(signal, delivery.on(executor)));
        executor.runAll();
        probe.request(1).cancel();

        executor.runAll();

        probe.assertLive();
    }

    @Test
    void aLaterRejectionEndsTheSubscriptionAndReleasesItsSignal() {
        Emitter<Integer> upstream = emitter();
        AtomicBoolean shutDown = new AtomicBoolean();
        Probe<Integer> probe =
                eager(toPublisher(source(upstream).whileObserved().into(graph), latest().on(task -> {
                    if (shutDown.get()) {
                        throw new RejectedExecutionException("shut down");
                    }
                    task.run();
                })));
        upstream.emit(1);

        shutDown.set(true);
        upstream.emit(2);

        probe.assertValues(1);
        assertThat(probe.error()).isInstanceOf(RejectedExecutionException.class);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void aRejectionDoesNotHideTheFailureThatWasToBeDelivered() {
        signal.fail(boom);

        Probe<Integer> probe = eager(toPublisher(signal, latest().on(task -> {
            throw new RejectedExecutionException("full");
        })));

        List<Throwable> told = new ArrayList<>(graphs.takeErrors());
        told.add(probe.error());
        told.addAll(List.of(probe.error().getSuppressed()));
        assertThat(told).containsOnlyOnce(boom);
    }

    @Test
    void cancelGivesTheExecutorNoTask() {
        Probe<Integer> probe = eager(toPublisher(signal, latest().on(executor)));
        executor.runAll();

        probe.cancel();

        assertThat(executor.queued()).isZero();
    }

    @Test
    void latestMergesTheTurnsThatEndWhileItsTaskWaits() {
        AtomicInteger runs = new AtomicInteger();
        Probe<Integer> probe = eager(toPublisher(counted(signal, runs), latest().on(executor)));
        executor.runAll();

        IntStream.rangeClosed(1, 100).forEach(signal::set);
        assertThat(executor.queued()).isOne();
        executor.runAll();

        assertThat(probe.values()).hasSizeLessThanOrEqualTo(3).endsWith(100);
        assertThat(runs).hasValueLessThanOrEqualTo(3);
    }

    @Test
    void bufferKeepsTheTurnsThatEndWhileItsTaskWaits() {
        Probe<Integer> probe = eager(toPublisher(signal, buffer(8).on(executor)));
        executor.runAll();

        IntStream.of(1, 2, 3).forEach(signal::set);
        executor.runAll();

        probe.assertLive(0, 1, 2, 3);
    }

    @Test
    void theExecutorIsCalledOutsideTheTurn() {
        Probe<Integer> probe = eager(toPublisher(signal, latest().on(Runnable::run)));

        graph.batch(() -> signal.set(1));

        probe.assertLive(0, 1);
    }

    @Test
    void aDirectExecutorUsesConstantStackInALoop() {
        Probe<Integer> probe = this.<Integer>probe(Long.MAX_VALUE).afterNext(n -> signal.set(Math.min(n + 1, 20_000)));

        probe.subscribeTo(toPublisher(signal, latest().on(Runnable::run)));

        assertThat(probe.last()).isEqualTo(20_000);
    }

    @Test
    void onLeavesTheDeliveryThatItWasCalledOnUnchanged() {
        Delivery plain = buffer(2);
        Delivery moved = plain.on(executor);

        eager(toPublisher(signal, plain)).assertLive(0);
        eager(toPublisher(signal, moved)).assertLive();
    }

    @Test
    void aPoolDeliversOneValueAtATimeAndInOrder() {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            Probe<Integer> every = eager(toPublisher(signal, buffer(5_000).on(pool)));
            Probe<Integer> newest = eager(toPublisher(signal, latest().on(pool)));

            IntStream.range(1, 5_000).forEach(signal::set);
            signal.freeze();

            eventually(() -> assertThat(every.hasEnded() && newest.hasEnded()).isTrue());
            assertThat(every.values()).hasSize(5_000).isSorted();
            assertThat(newest.values()).isSorted().doesNotHaveDuplicates().endsWith(4_999);
            assertThat(newest.threads()).doesNotContain(Thread.currentThread());
        } finally {
            pool.shutdown();
        }
    }
}
