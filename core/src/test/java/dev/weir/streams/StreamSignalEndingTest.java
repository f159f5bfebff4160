package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.FailedSignalException;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import java.io.IOException;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** What failure, completion and {@code close()} do to a stream signal and to its status. */
class StreamSignalEndingTest extends StreamTestBase {
    private final Emitter<Integer> upstream = emitter();

    @Test
    void upstreamFailureFailsTheSignalWithThatError() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        Probe<Integer> probe = eager(toPublisher(signal));

        upstream.fail(boom);

        assertThatThrownBy(signal::get).isSameAs(boom);
        assertThat(signal.status().get()).isEqualTo(Status.FAILED);
        probe.assertFailed(boom, 0);
    }

    @Test
    void aCheckedFailureIsWrappedForReadersAndNotForSubscribers() {
        IOException lost = new IOException("lost");
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        Probe<Integer> probe = eager(toPublisher(signal.map(n -> n + 1)));

        upstream.fail(lost);

        assertThatThrownBy(signal::get)
                .isInstanceOf(FailedSignalException.class)
                .cause()
                .isSameAs(lost);
        probe.assertFailed(lost);
    }

    @Test
    void anUpstreamThatFailsWithAPendingExceptionStillEndsSubscribers() {
        Throwable readTooEarly = catchThrowable(graph.pendingSignal()::get);
        Probe<Integer> probe = eager(toPublisher(toSignal(graph, upstream).map(n -> n + 1)));

        upstream.fail(readTooEarly);

        probe.assertFailed(readTooEarly);
    }

    @Test
    void theLastItemBeforeAFailureIsSeenAlsoOnABusyGraph() {
        Probe<Integer> probe = eager(toPublisher(toSignal(graph, upstream), buffer(4)));

        whileBusy(() -> {
            upstream.emit(1);
            upstream.emit(2);
            upstream.fail(boom);
        });

        probe.assertFailed(boom, 2);
    }

    @Test
    void theLastItemBeforeAFailureReachesALatestSubscriberWithDemand() {
        Probe<Integer> probe = eager(toPublisher(toSignal(graph, upstream)));

        whileBusy(() -> {
            upstream.emit(1);
            upstream.fail(boom);
        });

        probe.assertFailed(boom, 1);
    }

    @Test
    void aLocalWriteRecoversFromAnUpstreamFailure() {
        StreamSignal<Integer> signal = toSignal(graph, Flux.error(boom));

        signal.set(1);

        assertThat(signal.get()).isOne();
        assertThat(signal.status().get()).isEqualTo(Status.FAILED);
    }

    @Test
    void completionKeepsTheLastValueAndTheSignalStaysWritable() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        Probe<Integer> probe = eager(toPublisher(signal));

        upstream.emit(1);
        upstream.complete();
        signal.update(n -> n + 1);

        probe.assertLive(1, 2);
        assertThat(signal.status().get()).isEqualTo(Status.COMPLETED);
    }

    @Test
    void freezeOnCompleteEndsSubscribersAndRefusesWrites() {
        StreamSignal<Integer> signal = source(upstream).freezeOnComplete().into(graph);
        Probe<Integer> probe = eager(toPublisher(signal.map(n -> n * 2)));

        upstream.emit(1);
        upstream.complete();

        probe.assertCompleted(2);
        assertThatIllegalStateException().isThrownBy(() -> signal.set(2));
        assertThat(signal.get()).isOne();
    }

    @Test
    void theLastItemIsAppliedBeforeTheFreezeAlsoOnABusyGraph() {
        Probe<Integer> probe =
                eager(toPublisher(source(upstream).freezeOnComplete().into(graph)));

        whileBusy(() -> {
            upstream.emit(1);
            upstream.emit(2);
            upstream.complete();
        });

        probe.assertCompleted(2);
    }

    @Test
    void freezeOnCompleteDoesNotFreezeAFailure() {
        StreamSignal<Integer> signal = source(upstream).freezeOnComplete().into(graph);

        upstream.fail(boom);
        signal.set(1);

        assertThat(signal.get()).isOne();
    }

    @Test
    void completionWithNoValueAtAllFailsTheSignal() {
        StreamSignal<Integer> signal = toSignal(graph, upstream).named("price");

        upstream.complete();

        assertThatThrownBy(signal::get)
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining("price");
    }

    @Test
    void completionWithNoValueFailsSubscribersAlsoWithFreezeOnComplete() {
        Probe<Integer> probe =
                eager(toPublisher(source(upstream).freezeOnComplete().into(graph)));

        upstream.complete();

        assertThat(probe.error()).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void anEmptyStreamKeepsTheInitialValue() {
        assertThat(toSignal(graph, Flux.empty(), 7).get()).isEqualTo(7);
        assertThat(toSignal(graph, Flux.empty(), null).get()).isNull();
    }

    @Test
    void anEmptyStreamKeepsALocalWrite() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        signal.set(7);

        upstream.complete();

        assertThat(signal.get()).isEqualTo(7);
    }

    @Test
    void closeCancelsUpstreamOnceAndKeepsTheValue() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        upstream.emit(1);

        signal.close();
        signal.close();

        assertThat(upstream.newest().cancels()).isOne();
        assertThat(signal.get()).isOne();
        assertThat(signal.status().get()).isEqualTo(Status.CLOSED);
    }

    @Test
    void closeBeforeOnSubscribeCancelsWhenItComesAndRequestsNothing() {
        toSignal(graph, upstream.slowToAcknowledge()).close();

        upstream.newest().acknowledge();

        assertThat(upstream.newest().cancels()).isOne();
        assertThat(upstream.newest().demand()).isZero();
    }

    @Test
    void createdAndClosedInOneTurnItLeavesNoSubscription() {
        graph.batch(() -> toSignal(graph, upstream).close());

        assertThat(upstream.live()).isZero();
    }

    @Test
    void itemsAndCompletionAfterCloseAreIgnored() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        signal.close();

        upstream.emit(1);
        upstream.complete();

        assertThat(signal.get()).isZero();
        assertThat(signal.status().get()).isEqualTo(Status.CLOSED);
    }

    @Test
    void anUpstreamErrorAfterCloseGoesToTheHandler() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        signal.close();

        upstream.fail(boom);

        assertThat(signal.get()).isZero();
        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @Test
    void anUpstreamErrorAfterCloseGoesToTheHookOfALibrary() {
        bridge.toSignal(graph, upstream, 0).close();

        upstream.fail(boom);

        assertThat(library.takeUndelivered()).containsExactly(boom);
    }

    @Test
    void anUpstreamErrorThatCloseOvertakesIsNotLost() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);

        graph.batch(() -> {
            upstream.fail(boom);
            signal.close();
        });

        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @Test
    void anItemThatCloseOvertakesIsNotLost() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);

        whileBusy(() -> {
            upstream.emit(1);
            signal.close();
            assertThat(upstream.live()).isZero();
        });

        assertThat(signal.get()).isOne();
    }

    @Test
    void closeFromASubscriberStopsAnEndlessSynchronousSource() {
        StreamSignal<Integer> signal =
                source(Flux.range(0, Integer.MAX_VALUE)).whileObserved().into(graph);
        Probe<Integer> probe = this.<Integer>probe(Long.MAX_VALUE).afterNext(n -> {
            if (n == 100) {
                signal.close();
            }
        });

        Background.run(() -> probe.subscribeTo(toPublisher(signal))).join();

        assertThat(signal.get()).isEqualTo(100);
    }

    @Test
    void statusIsASignalThatSubscribersCanFollow() {
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        Probe<Status> statuses = eager(toPublisher(signal.status()));

        upstream.emit(1);
        upstream.emit(2);
        upstream.complete();

        statuses.assertValues(Status.ACTIVE, Status.COMPLETED);
    }

    @Test
    void statusAndFailureChangeInOneTurn() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        Probe<String> seen = eager(watch(
                graph,
                () -> signal.status().get() + " "
                        + signal.outcome().get().getClass().getSimpleName(),
                buffer(8)));

        upstream.fail(boom);

        seen.assertValues("ACTIVE Ready", "FAILED Failed");
    }

    @Test
    void statusCannotBeWrittenByACast() {
        assertThat(toSignal(graph, upstream).status()).isNotInstanceOf(WritableSignal.class);
    }

    @Test
    void closeInsideAnUndoneTransactionLeavesAStatusThatTellsTheTruth() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);

        undone(signal::close);

        assertThat(signal.status().get()).isEqualTo(upstream.live() == 0 ? Status.CLOSED : Status.ACTIVE);
    }

    @Test
    void closeIsAllowedInsideAComputed() {
        StreamSignal<Integer> signal = toSignal(graph, upstream, 0);
        Probe<Status> statuses = eager(toPublisher(signal.status()));
        Signal<String> closing = graph.computed(() -> {
            signal.close();
            return "closed";
        });

        assertThat(closing.get()).isEqualTo("closed");

        assertThat(upstream.live()).isZero();
        statuses.assertValues(Status.ACTIVE, Status.CLOSED);
    }
}
