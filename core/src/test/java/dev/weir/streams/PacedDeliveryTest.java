package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Pause;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.VirtualLibrary;
import dev.weir.testing.Background;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** {@code atMostEvery}, on a virtual clock. */
class PacedDeliveryTest extends StreamTestBase {
    private static final Delivery PACED = atMostEvery(Duration.ofMillis(100));

    private final WritableSignal<Integer> signal = graph.signal(0);
    private final AtomicInteger runs = new AtomicInteger();
    private final Publisher<Integer> publisher = bridge.toPublisher(counted(signal, runs), PACED);

    @Test
    void theFirstValueComesAtOnceAndTheLastWhenThePeriodIsOver() {
        Probe<Integer> probe = eager(publisher);
        signal.set(1);
        signal.set(2);

        library.advanceMillis(99);
        probe.assertLive(0);

        library.advanceMillis(1);
        probe.assertLive(0, 2);
    }

    @Test
    void theFirstValueOfASignalThatWasPendingComesAtOnce() {
        WritableSignal<Integer> later = graph.pendingSignal();
        Probe<Integer> probe = eager(bridge.toPublisher(later.map(n -> n + 1), PACED));

        later.set(1);

        probe.assertLive(2);
    }

    @Test
    void aSecondOfWritesCostsTenComputations() {
        Probe<Integer> probe = eager(publisher);

        for (int n = 1; n <= 1_000; n++) {
            signal.set(n);
            library.advanceMillis(1);
        }

        probe.assertLive(0, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1_000);
        assertThat(runs).hasValue(11);
    }

    @Test
    void pullsThatFindNoChangeArePacedToo() {
        Probe<Boolean> probe = eager(bridge.toPublisher(counted(signal, runs).map(n -> n >= 0), PACED));

        for (int n = 1; n <= 1_000; n++) {
            signal.set(n);
            library.advanceMillis(1);
        }

        probe.assertLive(true);
        assertThat(runs).hasValue(11);
    }

    @Test
    void pullsThatFindItPendingAgainArePacedToo() {
        Signal<Integer> never = graph.pendingSignal();
        Signal<Integer> input = counted(signal, runs);
        eager(bridge.watch(graph, () -> input.get() == 0 ? 0 : never.get(), PACED));

        for (int n = 1; n <= 1_000; n++) {
            signal.set(n);
            library.advanceMillis(1);
        }

        assertThat(runs).hasValue(11);
    }

    @Test
    void aChangeAfterAQuietPeriodComesAtOnceAndStartsANewOne() {
        Probe<Integer> probe = eager(publisher);
        library.advanceMillis(150);

        signal.set(1);
        signal.set(2);
        library.advanceMillis(99);
        probe.assertLive(0, 1);

        library.advanceMillis(1);
        probe.assertLive(0, 1, 2);
    }

    @Test
    void aQuietSubscriptionKeepsNoTimer() {
        eager(publisher);

        library.advanceMillis(100);

        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void requestsDoNotHurryIt() {
        Probe<Integer> probe = subscribe(publisher, 1);
        signal.set(1);

        probe.request(1).request(1).assertLive(0);

        library.advanceMillis(100);
        probe.assertLive(0, 1);
    }

    @Test
    void timeDoesNotMakeItComputeWithoutDemand() {
        Probe<Integer> probe = subscribe(publisher, 1);
        signal.set(1);
        library.advanceMillis(1_000);
        assertThat(runs).hasValue(1);

        probe.request(1).assertLive(0, 1);
    }

    @Test
    void aValueThatWasChangedBackWithinThePeriodIsNotRepeated() {
        Probe<Integer> probe = eager(publisher);
        signal.set(1);
        signal.set(0);

        library.advanceMillis(1_000);

        probe.assertLive(0);
    }

    @Test
    void eachSubscriberHasItsOwnPeriod() {
        Probe<Integer> early = eager(publisher);
        library.advanceMillis(50);
        Probe<Integer> late = eager(publisher);
        signal.set(1);

        library.advanceMillis(50);

        early.assertLive(0, 1);
        late.assertLive(0);
    }

    @Test
    void theLastValueBeforeAFreezeAlwaysComes() {
        Probe<Integer> probe = eager(publisher);
        signal.set(1);
        signal.freeze();

        library.advanceMillis(100);

        probe.assertCompleted(0, 1);
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void theLastValueBeforeTheGraphClosesAlwaysComes() {
        Probe<Integer> probe = eager(publisher);
        signal.set(1);

        graph.close();

        probe.assertCompleted(0, 1);
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void aFailureOfASourceDoesNotWaitForThePeriod() {
        Probe<Integer> probe = eager(bridge.toPublisher(signal, PACED));

        signal.fail(boom);

        probe.assertFailed(boom, 0);
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void cancelStopsTheTimer() {
        Probe<Integer> probe = eager(publisher);
        signal.set(1);

        probe.cancel();

        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void aTimerThatFiresOnABusyGraphNeitherWaitsNorIsLost() {
        Probe<Integer> probe = eager(publisher);
        signal.set(1);

        whileBusy(() -> library.advanceMillis(100));

        probe.assertLive(0, 1);
    }

    @Test
    void aTimerThatFiresDuringADeliveryIsNotLost() {
        Probe<Integer> probe = paused(publisher).afterNext(n -> {
            if (n == 0) {
                signal.set(1);
                library.advanceMillis(100);
            }
        });

        probe.request(9);
        library.advanceMillis(100);

        probe.assertLive(0, 1);
    }

    @Test
    void aTimerThatFiresBeforeScheduleReturnsIsNotLost() {
        Bridge hasty = Bridge.of(new VirtualLibrary() {
            @Override
            public synchronized Runnable schedule(Runnable task, Duration delay) {
                task.run();
                return () -> {};
            }
        });
        Probe<Integer> probe = eager(hasty.toPublisher(signal, PACED));

        signal.set(1);
        signal.set(2);

        probe.assertLive(0, 1, 2);
    }

    @Test
    void keepsItsPaceWhileASynchronousSourceHoldsTheSubscribingThread() {
        Flux<Integer> ticking = Flux.range(1, 300).doOnNext(n -> library.advanceMillis(1));
        StreamSignal<Integer> lazy = source(ticking).initial(0).whileObserved().into(graph);

        Probe<Integer> probe = eager(bridge.toPublisher(lazy, PACED));

        assertThat(probe.values()).hasSizeBetween(3, 4);
    }

    @Test
    void keepsItsPaceBehindASubscriberThatBlocks() {
        Pause blocked = new Pause();
        eager(toPublisher(signal)).afterNext(n -> blocked.here());
        Probe<Integer> probe = eager(publisher);
        library.advanceMillis(100);
        Background<Void> writer = Background.run(() -> signal.set(1));
        blocked.awaitReached();

        signal.set(2);
        library.advanceMillis(100);
        Integer sentWhileBlocked = probe.last();
        blocked.resume();
        writer.join();

        assertThat(sentWhileBlocked).isEqualTo(2);
    }

    @Test
    void coreKeepsTheTimeItself() {
        Probe<Integer> probe = eager(toPublisher(signal, atMostEvery(Duration.ofMillis(1))));

        IntStream.rangeClosed(1, 1_000).forEach(signal::set);

        eventually(() -> assertThat(probe.last()).isEqualTo(1_000));
    }

    @Test
    void aSubscriberThatBlocksDoesNotStopTheClockForOthers() {
        Pause blocked = new Pause();
        Delivery brisk = atMostEvery(Duration.ofMillis(20));
        Probe<Integer> slow = this.<Integer>probe(Long.MAX_VALUE).afterNext(n -> {
            if (n == 0) {
                signal.set(1);
            } else {
                blocked.here();
            }
        });
        Background<Void> subscribing = Background.run(() -> slow.subscribeTo(toPublisher(signal, brisk)));
        blocked.awaitReached();
        Emitter<Integer> upstream = emitter();
        StreamSignal<Integer> lazy =
                source(upstream).whileObserved(Duration.ofMillis(1)).into(graph);

        graph.effect(lazy::get).close();

        eventually(() -> assertThat(upstream.live()).isZero());
        blocked.resume();
        subscribing.join();
    }

    @Test
    void aPeriodTooLongForNanosecondsMeansOnce() {
        Probe<Integer> probe = eager(toPublisher(signal, atMostEvery(ChronoUnit.FOREVER.getDuration())));

        signal.set(1);

        probe.assertLive(0);
    }
}
