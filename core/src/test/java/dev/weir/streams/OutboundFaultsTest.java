package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static dev.weir.testing.Throwables.sneakyThrow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Fault;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.VirtualLibrary;
import dev.weir.testing.ManualExecutor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.reactivestreams.Publisher;

/** Whatever is thrown on the way out is told exactly once, and the other subscribers are still served. */
@ParameterizedClass
@EnumSource(Fault.class)
class OutboundFaultsTest extends StreamTestBase {
    private static final Delivery PACED = atMostEvery(Duration.ofMillis(100));

    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Probe<Integer> bystander = eager(toPublisher(signal));
    private final Emitter<Integer> upstream = emitter();
    private final Throwable thrown;

    OutboundFaultsTest(Fault fault) {
        thrown = fault.create();
    }

    @AfterEach
    void theGraphStillServesOthers() {
        signal.set(1_000);
        assertThat(bystander.last()).isEqualTo(1_000);
    }

    @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns, so it fits any callback.
    private <T> T fail() {
        throw sneakyThrow(thrown);
    }

    private Publisher<Integer> lazyPublisher() {
        return toPublisher(source(upstream).whileObserved().into(graph));
    }

    @Test
    void onSubscribeThatThrowsIsCancelledAndReportedOrRethrownIfFatal() {
        Probe<Integer> probe = this.<Integer>probe(1).afterSubscribe(this::fail);

        Throwable rethrown = catchThrowable(() -> probe.subscribeTo(lazyPublisher()));

        probe.assertLive();
        assertThat(upstream.live()).isZero();
        boolean fatal = thrown instanceof Error;
        assertThat(rethrown).isSameAs(fatal ? thrown : null);
        assertThat(graphs.takeErrors()).isEqualTo(fatal ? List.of() : List.of(thrown));
    }

    @Test
    void onNextThatThrowsIsCancelledAndReportedAndThoseBehindItAreServed() {
        Publisher<Integer> publisher = lazyPublisher();
        Probe<Integer> before = eager(publisher);
        Probe<Integer> probe = eager(publisher).afterNext(n -> fail());
        Probe<Integer> after = eager(publisher);

        upstream.emit(1);
        upstream.emit(2);

        probe.assertLive(1);
        before.assertLive(1, 2);
        after.assertLive(1, 2);
        assertThat(graphs.takeErrors()).containsExactly(thrown);
        before.cancel();
        after.cancel();
        assertThat(upstream.live()).isZero();
    }

    @Test
    void onNextThatThrowsGetsNoMoreOfItsBuffer() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(4))).afterNext(n -> fail());
        signal.set(1);

        probe.request(9).assertLive(0);

        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void onNextThatThrowsOnAnExecutorIsReportedAndNotThrownThere() {
        ManualExecutor executor = new ManualExecutor();
        eager(toPublisher(signal, latest().on(executor))).afterNext(n -> fail());

        executor.runAll();

        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void onNextThatThrowsOnADirectExecutorIsNotTakenForARejection() {
        Probe<Integer> probe =
                eager(toPublisher(signal, latest().on(Runnable::run))).afterNext(n -> fail());

        signal.set(1);

        probe.assertLive(0, 1);
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void onNextThatThrowsGoesToTheHookOfItsLibraryAndStopsItsTimer() {
        paused(bridge.toPublisher(signal, PACED)).afterNext(n -> fail()).request(9);

        assertThat(library.takeUndelivered()).containsExactly(thrown);
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void onCompleteThatThrowsIsReported() {
        WritableSignal<Integer> ending = graph.signal(0);
        eager(toPublisher(ending)).afterEnd(this::fail);
        Probe<Integer> after = eager(toPublisher(ending));

        ending.freeze();

        after.assertCompleted(0);
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void onErrorThatThrowsIsReported() {
        WritableSignal<Integer> ending = graph.signal(0);
        eager(toPublisher(ending)).afterEnd(this::fail);
        Probe<Integer> after = eager(toPublisher(ending));

        ending.fail(boom);

        after.assertFailed(boom, 0);
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void aSubscriberThatThrowsDoesNotStopTheGraphClosing() {
        SignalGraph closing = graphs.create();
        Publisher<Integer> publisher = toPublisher(toSignal(closing, upstream, 0));
        eager(publisher).afterEnd(this::fail);
        Probe<Integer> after = eager(publisher);

        closing.close();

        after.assertCompleted(0);
        assertThat(upstream.live()).isZero();
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void readsThatThrowEndTheWatch() {
        eager(watch(graph, this::fail)).assertFailed(thrown);
    }

    @Test
    void anEqualityThatThrowsWhileComparingForASubscriberEndsThatSubscriber() {
        WritableSignal<Integer> picky = graph.signal(0, (a, b) -> a + b == 2 ? fail() : a.equals(b));
        Probe<Integer> slow = subscribe(toPublisher(picky), 1);
        Probe<Integer> fast = eager(toPublisher(picky));
        picky.set(1);
        picky.set(2);

        slow.request(1).assertFailed(thrown, 0);

        fast.assertLive(0, 1, 2);
    }

    @Test
    void anEqualityThatThrowsWhileDroppingTheOldestEndsThatSubscriber() {
        WritableSignal<Integer> picky = graph.signal(0, (a, b) -> a + b == 2 ? fail() : a.equals(b));
        Probe<Integer> slow = subscribe(toPublisher(picky, dropOldest(1)), 1);
        picky.set(1);
        picky.set(2);

        slow.request(9);

        assertThat(slow.error()).isSameAs(thrown);
    }

    @Test
    void aDeliveryExecutorThatThrowsEndsItsSubscriber() {
        eager(toPublisher(signal, latest().on(task -> fail()))).assertFailed(thrown);
    }

    @Test
    void aTimerThatCannotBeSetEndsThePacedSubscriber() {
        Bridge broken = Bridge.of(new VirtualLibrary() {
            @Override
            public synchronized Runnable schedule(Runnable task, Duration delay) {
                return fail();
            }
        });
        Probe<Integer> probe = eager(broken.toPublisher(signal, PACED));

        signal.set(1);

        assertThat(probe.error()).isSameAs(thrown);
    }

    @Test
    void aTimerThatCannotBeCancelledIsReportedAndTheSubscriberIsStillReleased() {
        VirtualLibrary broken = new VirtualLibrary() {
            @Override
            public synchronized Runnable schedule(Runnable task, Duration delay) {
                return () -> fail();
            }
        };
        StreamSignal<Integer> lazy = source(upstream).initial(0).whileObserved().into(graph);

        eager(Bridge.of(broken).toPublisher(lazy, PACED)).cancel();

        assertThat(upstream.live()).isZero();
        assertThat(Stream.concat(broken.takeUndelivered().stream(), graphs.takeErrors().stream()))
                .containsExactly(thrown);
    }

    @Test
    void aLibraryThatCannotMakeItsOverflowErrorStillEndsTheSubscriber() {
        Bridge broken = Bridge.of(new VirtualLibrary() {
            @Override
            public Throwable overflow(String message) {
                return fail();
            }
        });
        Probe<Integer> probe = paused(broken.toPublisher(signal, buffer(1)));
        signal.set(1);

        probe.request(1).assertFailed(thrown, 0);
    }

    @Test
    void aHookThatThrowsIsItselfReported() {
        Bridge broken = Bridge.of(new VirtualLibrary() {
            @Override
            public synchronized void undeliverable(Throwable error) {
                fail();
            }
        });
        eager(broken.toPublisher(signal)).afterNext(n -> {
            throw boom;
        });
        Probe<Integer> after = eager(toPublisher(signal));

        signal.set(1);

        after.assertLive(0, 1);
        assertThat(graphs.takeErrors()).containsOnlyOnce(thrown);
    }

    @Test
    void anErrorHandlerThatThrowsIsCalledOnceAndStopsNoDelivery() {
        List<Throwable> handled = new ArrayList<>();
        WritableSignal<Integer> other = graphs.create(builder -> builder.errorHandler(error -> {
                    handled.add(error);
                    fail();
                }))
                .signal(0);
        eager(toPublisher(other)).afterNext(n -> {
            throw boom;
        });
        Probe<Integer> after = eager(toPublisher(other));

        other.set(1);

        after.assertLive(0, 1);
        assertThat(handled).containsExactly(boom);
    }
}
