package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.toPublisher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.FlowAdapters;
import reactor.core.publisher.Flux;

/** The same bridge with the JDK's {@code Flow} types. */
class FlowSignalsTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Emitter<Integer> upstream = emitter();
    private final Flow.Publisher<Integer> flow = FlowAdapters.toFlowPublisher(upstream);

    private <T> Probe<T> subscribeToFlow(Flow.Publisher<T> publisher, long firstRequest) {
        return subscribe(FlowAdapters.toPublisher(publisher), firstRequest);
    }

    @Test
    void aPublisherOfTheJdkBecomesASignal() {
        StreamSignal<Integer> inbound;
        try (SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>(Runnable::run, 4)) {
            inbound = FlowSignals.toSignal(graph, publisher);
            assertPending(inbound);
            publisher.submit(1);
        }

        assertThat(inbound.get()).isOne();
        assertThat(inbound.status().get()).isEqualTo(Status.COMPLETED);
    }

    @Test
    void aSignalWithAnInitialValueTakesTheFailureOfItsPublisher() {
        StreamSignal<Integer> inbound = FlowSignals.toSignal(graph, flow, 7);
        assertThat(inbound.get()).isEqualTo(7);

        upstream.fail(boom);

        assertThat(failureOf(inbound)).isSameAs(boom);
    }

    @Test
    void aSourceCanBeLazy() {
        StreamSignal<Integer> inbound = FlowSignals.source(flow).whileObserved().into(graph);
        assertThat(upstream.subscriptions()).isZero();

        graph.effect(inbound::get).close();

        assertThat(upstream.newest().cancels()).isOne();
    }

    @Test
    void aFeedTakesMoreThanItFirstRequested() {
        Feed feed = FlowSignals.feed(
                graph, FlowAdapters.toFlowPublisher(Flux.range(0, 2_000)), n -> signal.update(count -> count + 1));

        assertThat(signal.get()).isEqualTo(2_000);
        assertThat(feed.done()).isCompleted();
    }

    @Test
    void switchMapLeavesTheOldPublisher() {
        Probe<Integer> probe = eager(toPublisher(FlowSignals.switchMap(signal, n -> flow)));

        signal.set(1);
        upstream.emit(5);

        assertThat(upstream.connection(0).cancels()).isOne();
        probe.assertLive(5);
    }

    @Test
    void switchMapNamesAFetchThatReturnsNull() {
        Probe<Object> probe = eager(toPublisher(FlowSignals.switchMap(signal, n -> null)));

        assertThat(probe.error()).isInstanceOf(NullPointerException.class).hasMessageContainingAll("switchMap", "null");
    }

    @Test
    void publishersHonourDemandAndTheirDelivery() {
        Probe<Integer> newest = subscribeToFlow(FlowSignals.toPublisher(signal), 0);
        Probe<Integer> every = subscribeToFlow(FlowSignals.toPublisher(signal, buffer(4)), 0);
        Probe<Integer> watched = subscribeToFlow(FlowSignals.watch(graph, () -> -signal.get()), 0);
        Probe<Integer> everyWatched = subscribeToFlow(FlowSignals.watch(graph, () -> -signal.get(), buffer(4)), 0);
        signal.set(1);
        signal.freeze();

        newest.request(9).assertCompleted(1);
        every.request(9).assertCompleted(0, 1);
        watched.request(9).assertCompleted(-1);
        everyWatched.request(9).assertCompleted(0, -1);
    }

    @Test
    void patchesHonourDemandAndTheirDelivery() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Probe<MapPatch<String, Integer>> merged = subscribeToFlow(FlowSignals.patches(map), 0);
        Probe<MapPatch<String, Integer>> every = subscribeToFlow(FlowSignals.patches(map, buffer(4)), 0);
        map.put("a", 1);

        assertThat(merged.request(9).values()).extracting(MapPatch::updated).containsExactly(Map.of("a", 1));
        assertThat(every.request(9).values()).extracting(MapPatch::updated).containsExactly(Map.of(), Map.of("a", 1));
    }

    @Test
    void offersEveryMethodThatStreamSignalsHas() {
        assertThat(shapesOf(FlowSignals.class)).isNotEmpty().isEqualTo(shapesOf(StreamSignals.class));
    }

    private static List<String> shapesOf(Class<?> facade) {
        return Stream.of(facade.getMethods())
                .filter(method -> method.getDeclaringClass() == facade)
                .map(method -> method.getName()
                        + Stream.of(method.getParameterTypes())
                                .map(Class::getSimpleName)
                                .toList())
                .sorted()
                .toList();
    }
}
