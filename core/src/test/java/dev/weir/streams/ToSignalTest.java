package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.PendingException;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import dev.weir.testing.ManualExecutor;
import dev.weir.testing.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** How the items of a stream become the values of a signal. */
class ToSignalTest extends StreamTestBase {
    private final Emitter<Integer> upstream = emitter();

    @Test
    void subscribesAtOnceWithUnboundedDemand() {
        toSignal(graph, upstream);

        assertThat(upstream.live()).isOne();
        assertThat(upstream.newest().demand()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void subscribesOnceHoweverManyReadersComeAndGo() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);

        graph.effect(signal::get).close();
        eager(toPublisher(signal)).cancel();
        graph.observe(signal).close();

        assertThat(upstream.subscriptions()).isOne();
        assertThat(upstream.live()).isOne();
    }

    @Test
    void isPendingUntilTheFirstItem() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        Signal<Integer> doubled = signal.map(n -> n * 2);
        assertThatThrownBy(signal::get).isInstanceOf(PendingException.class);
        assertPending(doubled);

        upstream.emit(4);

        assertThat(doubled.get()).isEqualTo(8);
    }

    @Test
    void holdsItsInitialValueUntilTheFirstItem() {
        Probe<Integer> probe = eager(toPublisher(toSignal(graph, upstream, 0)));

        upstream.emit(1);

        probe.assertLive(0, 1);
    }

    @Test
    void nullIsAnInitialValueLikeAnyOther() {
        assertThat(toSignal(graph, upstream, null).get()).isNull();
        assertThat(source(upstream).initial(null).into(graph).get()).isNull();
    }

    @Test
    void aSynchronousSourceHasRunToItsEndOnReturn() {
        StreamSignal<Integer> signal = toSignal(graph, Flux.range(1, 5_000));

        assertThat(signal.get()).isEqualTo(5_000);
        assertThat(signal.status().get()).isEqualTo(Status.COMPLETED);
    }

    @Test
    void onAFreeGraphEachItemIsATurnOnTheEmittingThread() {
        Probe<Integer> probe = eager(toPublisher(toSignal(graph, upstream)));

        upstream.emit(1);
        upstream.emit(2);
        upstream.emit(3);

        probe.assertLive(1, 2, 3);
        assertThat(probe.threads()).containsExactly(Thread.currentThread());
    }

    @Test
    void onABusyGraphTheNewestItemWins() {
        Probe<Integer> everyTurn = eager(toPublisher(toSignal(graph, upstream, 0), buffer(10)));

        whileBusy(() -> IntStream.rangeClosed(1, 1_000).forEach(upstream::emit));

        everyTurn.assertLive(0, 1_000);
    }

    @Test
    void aBusyGraphKeepsOneSlotForAStream() {
        toSignal(graph, upstream);

        whileBusy(() -> {
            IntStream.range(0, 1_000).forEach(upstream::emit);
            assertThat(graph.stats().backlog()).isLessThanOrEqualTo(1);
        });
    }

    @Test
    void anItemThatArrivesWhileTheOneBeforeIsAppliedIsNotLost() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        graph.effect(() -> {
            if (signal.get() == 1) {
                Background.run(() -> upstream.emit(2)).join();
            }
        });

        whileBusy(() -> upstream.emit(1));

        assertThat(signal.get()).isEqualTo(2);
    }

    @Test
    void theLastItemOfAFloodArrivesWhileAnotherThreadWrites() {
        WritableSignal<Integer> noise = graph.signal(0);
        Probe<Integer> probe =
                eager(toPublisher(source(upstream).freezeOnComplete().into(graph)));

        Background<Void> flood = Background.run(() -> {
            IntStream.rangeClosed(1, 10_000).forEach(upstream::emit);
            upstream.complete();
        });
        while (!flood.isDone()) {
            noise.update(n -> n + 1);
        }
        flood.join();

        eventually(() -> assertThat(probe.hasEnded()).isTrue());
        assertThat(probe.values()).isSorted().doesNotHaveDuplicates().endsWith(10_000);
    }

    @Test
    void theLaterOfALocalWriteAndAnItemWins() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        Probe<Integer> probe = eager(toPublisher(signal));

        signal.set(1);
        upstream.emit(2);
        signal.update(n -> n + 1);
        upstream.emit(2);

        probe.assertLive(1, 2, 3, 2);
    }

    @Test
    void aWriteThatWaitsWinsOverAnItemThatWasLeftBeforeIt() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        AtomicReference<Background<Void>> writer = new AtomicReference<>();

        whileBusy(() -> {
            upstream.emit(1);
            writer.set(Background.run(() -> signal.set(2)));
            writer.get().awaitParked();
        });
        writer.get().join();

        eventually(() -> assertThat(graph.stats().backlog()).isZero());
        assertThat(signal.get()).isEqualTo(2);
    }

    /** Starts at 0. The item has arrived, and its turn is behind a backlog that was handed to the executor. */
    private StreamSignal<Integer> withItemLeftTo(ManualExecutor executor, int item) {
        SignalGraph backedUp = graphs.create(builder -> builder.executor(executor));
        StreamSignal<Integer> signal = toSignal(backedUp, upstream, 0);
        whileBusy(backedUp, () -> {
            IntStream.range(0, 5_000).forEach(i -> backedUp.post(() -> {}));
            upstream.emit(item);
        });
        assertThat(executor.queued()).isPositive();
        return signal;
    }

    @Test
    void aWriteWinsOverAnEarlierItemThatIsStillWithTheExecutor() {
        ManualExecutor executor = new ManualExecutor();
        StreamSignal<Integer> signal = withItemLeftTo(executor, 1);

        signal.set(2);
        executor.runAll();

        assertThat(signal.get()).isEqualTo(2);
    }

    @Test
    void anUpdateBuildsOnAnEarlierItemThatIsStillWithTheExecutor() {
        ManualExecutor executor = new ManualExecutor();
        StreamSignal<Integer> signal = withItemLeftTo(executor, 10);

        signal.update(n -> n + 1);
        executor.runAll();

        assertThat(signal.get()).isEqualTo(11);
    }

    @Test
    void anUndoneWriteDoesNotLoseAnEarlierItemThatIsStillWithTheExecutor() {
        ManualExecutor executor = new ManualExecutor();
        StreamSignal<Integer> signal = withItemLeftTo(executor, 20);

        Transactions.undone(signal.graph(), () -> signal.set(99));
        executor.runAll();

        assertThat(signal.get()).isEqualTo(20);
    }

    @Test
    void anItemEmittedInsideABatchTakesEffectAfterIt() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);

        graph.batch(() -> {
            upstream.emit(1);
            assertThat(signal.get()).isZero();
        });

        assertThat(signal.get()).isOne();
    }

    @Test
    void anItemEmittedInsideAnUndoneTransactionIsKept() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        Probe<Integer> probe = eager(toPublisher(signal));

        undone(() -> {
            upstream.emit(1);
            signal.set(99);
        });

        probe.assertLive(0, 1);
    }

    @Test
    void anUndoneWriteLeavesItPending() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);

        undone(() -> signal.set(1));

        assertPending(signal);
    }

    @Test
    void anEqualItemWakesNobody() {
        AtomicInteger runs = new AtomicInteger();
        eager(toPublisher(counted(toSignal(graph, upstream, 1_000), runs)));

        upstream.emit(1_000);

        assertThat(runs).hasValue(1);
    }

    @Test
    void itemsAreComparedByTheGivenEquality() {
        StreamSignal<Integer> signal =
                source(upstream).equality((a, b) -> a / 10 == b / 10).into(graph);
        Probe<Integer> probe = eager(toPublisher(signal));

        IntStream.of(11, 15, 21, 29).forEach(upstream::emit);

        probe.assertLive(11, 21);
        assertThat(signal.get()).isEqualTo(21);
    }

    @Test
    void anItemRecoversASignalThatWasFailedLocally() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 1);
        signal.fail(boom);

        upstream.emit(1);

        assertThat(signal.get()).isOne();
    }

    @Test
    void aSignalThatWasFrozenLocallyTakesNoMoreItemsAndCancelsUpstream() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 1);

        signal.freeze();
        upstream.emit(2);

        assertThat(signal.get()).isOne();
        assertThat(upstream.live()).isZero();
    }

    @Test
    void anUndoneFreezeKeepsUpstream() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 1);

        undone(signal::freeze);
        upstream.emit(2);

        assertThat(signal.get()).isEqualTo(2);
        assertThat(upstream.live()).isOne();
    }

    @Test
    void createdInsideATurnItSubscribesAfterThatTurn() {
        graph.batch(() -> {
            toSignal(graph, upstream);
            assertThat(upstream.subscriptions()).isZero();
        });

        assertThat(upstream.live()).isOne();
    }

    @Test
    void createdInsideAComputedItFeedsThatComputedsReaders() {
        Signal<StreamSignal<Integer>> holder = graph.computed(() -> toSignal(graph, upstream));
        Probe<Integer> probe = eager(watch(graph, () -> holder.get().get()));

        upstream.emit(1);

        probe.assertLive(1);
    }

    @Test
    void oneSourceMakesIndependentSignals() {
        Source<Integer> description = source(upstream).initial(0);
        StreamSignal<Integer> first = description.into(graph);
        StreamSignal<Integer> second = description.into(graph);

        upstream.connection(0).emit(1);

        assertThat(first.get()).isOne();
        assertThat(second.get()).isZero();
    }

    @Test
    void namedKeepsTheStreamSignal() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);

        StreamSignal<Integer> named = signal.named("price");

        assertThat(named).isSameAs(signal);
        assertThatThrownBy(signal::get).hasMessageContaining("price");
    }

    @Test
    void aValueFromUpstreamCanBeMutated() {
        Emitter<List<Integer>> lists = emitter();
        StreamSignal<List<Integer>> signal = toSignal(graph, lists);
        lists.emit(new ArrayList<>());
        Probe<Integer> sizes = eager(toPublisher(signal.map(List::size)));

        signal.mutate(list -> list.add(1));

        sizes.assertLive(0, 1);
    }
}
