package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.patches;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.time.Duration;
import java.util.concurrent.Flow;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.FlowAdapters;
import reactor.core.publisher.Flux;

/** A bad argument is refused at the call, by name, and leaves the graph working. */
class StreamArgumentsTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final WritableSignalMap<String, Integer> map = graph.signalMap();
    private final Emitter<Integer> upstream = emitter();
    private final Flow.Publisher<Integer> flow = FlowAdapters.toFlowPublisher(upstream);

    @AfterEach
    void nothingWasSubscribedAndTheGraphStillWorks() {
        assertThat(upstream.subscriptions()).isZero();
        Probe<Integer> probe = eager(toPublisher(signal));
        signal.set(1);
        probe.assertLive(0, 1);
    }

    private static void refusesNull(String parameter, ThrowingCallable call) {
        assertThatNullPointerException()
                .isThrownBy(call)
                .withMessageContaining(parameter)
                .withMessageNotContaining("Cannot invoke");
    }

    @Test
    void nullsGivenToTheWaysIn() {
        refusesNull("graph", () -> toSignal(null, upstream));
        refusesNull("source", () -> toSignal(graph, null));
        refusesNull("graph", () -> toSignal(null, upstream, 0));
        refusesNull("source", () -> toSignal(graph, null, 0));
        refusesNull("source", () -> source(null));
        refusesNull("equality", () -> source(upstream).equality(null));
        refusesNull("grace", () -> source(upstream).whileObserved(null));
        refusesNull("graph", () -> source(upstream).into(null));
        refusesNull("graph", () -> feed(null, upstream, signal::set));
        refusesNull("source", () -> feed(graph, null, signal::set));
        refusesNull("writes", () -> feed(graph, upstream, null));
        refusesNull("key", () -> switchMap(null, key -> upstream));
        refusesNull("fetch", () -> switchMap(signal, null));
    }

    @Test
    void nullsGivenToTheWaysOut() {
        refusesNull("signal", () -> toPublisher(null));
        refusesNull("delivery", () -> toPublisher(signal, null));
        refusesNull("subscriber", () -> toPublisher(signal).subscribe(null));
        refusesNull("graph", () -> watch(null, signal::get));
        refusesNull("reads", () -> watch(graph, null));
        refusesNull("delivery", () -> watch(graph, signal::get, null));
        refusesNull("map", () -> patches(null));
        refusesNull("delivery", () -> patches(map, null));
        refusesNull("executor", () -> latest().on(null));
        refusesNull("period", () -> atMostEvery(null));
        refusesNull("library", () -> Bridge.of(null));
    }

    @Test
    void nullsGivenToTheFlowVariants() {
        refusesNull("graph", () -> FlowSignals.toSignal(null, flow));
        refusesNull("source", () -> FlowSignals.toSignal(graph, null));
        refusesNull("source", () -> FlowSignals.toSignal(graph, null, 0));
        refusesNull("source", () -> FlowSignals.source(null));
        refusesNull("source", () -> FlowSignals.feed(graph, null, signal::set));
        refusesNull("writes", () -> FlowSignals.feed(graph, flow, null));
        refusesNull("fetch", () -> FlowSignals.switchMap(signal, null));
        refusesNull("signal", () -> FlowSignals.toPublisher(null));
        refusesNull("reads", () -> FlowSignals.watch(graph, null));
        refusesNull("map", () -> FlowSignals.patches(null));
        assertThatNullPointerException()
                .isThrownBy(() -> FlowSignals.toPublisher(signal).subscribe(null));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MIN_VALUE})
    void aSizeMustBePositive(int size) {
        assertThatIllegalArgumentException().isThrownBy(() -> buffer(size)).withMessageContaining("" + size);
        assertThatIllegalArgumentException().isThrownBy(() -> dropOldest(size)).withMessageContaining("" + size);
    }

    @Test
    void aPeriodCannotBeZero() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> atMostEvery(Duration.ZERO))
                .withMessageContaining("positive");
    }

    @Test
    void patchesCannotBeDropped() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> patches(map, dropOldest(4)))
                .withMessageContaining("dropOldest");
    }

    @Test
    void aDurationCannotBeNegative() {
        Duration negative = Duration.ofSeconds(-1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> atMostEvery(negative))
                .withMessageContaining("PT-1S");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> source(upstream).whileObserved(negative))
                .withMessageContaining("PT-1S");
    }

    @Test
    void aWatchThatReadsASignalOfAnotherGraphFailsAndPointsToTheBridge() {
        Signal<Integer> foreign = graphs.create().signal(1);

        Probe<Integer> probe = eager(watch(graph, foreign::get));

        assertThat(probe.error()).isInstanceOf(IllegalStateException.class).hasMessageContaining("post");
    }

    @Test
    void aFeedThatWritesToAnotherGraphFails() {
        WritableSignal<Integer> foreign = graphs.create().signal(0);

        Feed feed = feed(graph, Flux.just(1), foreign::set);

        assertThat(reportedFailureOf(feed))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("post");
        assertThat(foreign.get()).isZero();
    }
}
