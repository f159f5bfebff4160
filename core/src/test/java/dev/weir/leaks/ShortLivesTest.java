package dev.weir.leaks;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.patches;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Delivery;
import dev.weir.streams.MapPatch;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** After a million short lives on one long-lived graph, the heap is back where it began. */
@Tag("slow")
class ShortLivesTest extends StreamTestBase {
    private static final int LIVES = 1_000_000;

    /** Not a debug graph, which would take a stack trace for each life. */
    private final SignalGraph lasting = graphs.createUnchecked();

    private final WritableSignal<Integer> signal = lasting.signal(0);
    private final WritableSignalMap<Integer, Integer> map = lasting.signalMap();
    private final AtomicInteger served = new AtomicInteger();

    private void leavesNothing(IntConsumer life) {
        Heap.assertNothingIsLeftOf(LIVES, life, lasting::stabilize);
    }

    private void takeOne(Publisher<?> publisher) {
        Flux.from(publisher).next().subscribe(value -> served.incrementAndGet());
    }

    @Test
    void computeds() {
        leavesNothing(i -> signal.map(n -> n + i).get());
    }

    @Test
    void effects() {
        leavesNothing(i -> lasting.effect(signal.map(n -> n + i)::get).close());
    }

    @Test
    void observations() {
        leavesNothing(i -> lasting.observe(signal).close());
    }

    @Test
    void subscriptionsThatAreCancelledOrComplete() {
        Signal<Integer> constant = lasting.constant(1);
        Delivery paced = atMostEvery(Duration.ofDays(1));

        leavesNothing(i -> {
            switch (i & 3) {
                case 0 -> takeOne(toPublisher(signal));
                case 1 -> takeOne(watch(lasting, signal::get, buffer(4)));
                case 2 -> takeOne(toPublisher(signal, paced));
                default -> Flux.from(toPublisher(constant)).subscribe(value -> served.incrementAndGet());
            }
        });

        assertThat(served).hasValueGreaterThanOrEqualTo(LIVES);
    }

    @Test
    void streamSignalsAndFeedsThatAreClosedOrEnd() {
        leavesNothing(i -> {
            switch (i & 3) {
                case 0 -> toSignal(lasting, Flux.never()).close();
                case 1 -> toSignal(lasting, Mono.just(i));
                case 2 -> feed(lasting, Flux.<Integer>never(), signal::set).close();
                default -> feed(lasting, Mono.just(i), signal::set);
            }
        });
    }

    @Test
    void lookupsAndBindRuns() {
        lasting.effect(switchMap(signal, Mono::just)::get);
        lasting.effect(signal.bind(n -> lasting.computed(() -> n))::get);

        Heap.assertNothingIsLeftOf(LIVES / 4, signal::set, lasting::stabilize);
    }

    @Test
    void mapKeysThatArePutAndRemovedPastAPausedSubscriber() {
        Probe<MapPatch<Integer, Integer>> paused = subscribe(patches(map), 1);
        Probe<MapPatch<Integer, Integer>> pausedOnDerived = subscribe(patches(map.filter((key, n) -> n > 0)), 1);
        lasting.effect(map.mapValues((key, n) -> n + signal.get()).fold(0, Integer::sum, (sum, n) -> sum - n)::get);

        leavesNothing(i -> {
            map.put(i, 1);
            map.remove(i);
        });

        assertThat(paused.request(1).values()).hasSize(1);
        assertThat(pausedOnDerived.request(1).values()).hasSize(1);
    }

    @Test
    void mapKeysThatAreOnlyAskedAbout() {
        leavesNothing(i -> {
            if ((i & 1) == 0) {
                map.at(i).get();
            } else {
                lasting.effect(map.at(i)::get).close();
            }
        });
    }

    @Test
    void theMeasureFindsALeakOfOneReferenceALife() {
        List<Object> leak = new ArrayList<>();
        long before = Heap.reachableBytes();

        IntStream.range(0, LIVES).forEach(i -> leak.add(this));

        assertThat(Heap.reachableBytes() - before).isGreaterThan(2L * LIVES);
        assertThat(leak).hasSize(LIVES);
    }
}
