package dev.weir.leaks;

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
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Scope;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Feed;
import dev.weir.streams.StreamSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Garbage;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a living graph, signal or subscription must let go of, and what it must keep. */
class RetentionTest extends StreamTestBase {
    private final WritableSignal<Object> signal = graph.signal("first");
    private final Emitter<Object> upstream = emitter();
    private final List<WeakReference<Object>> doomed = new ArrayList<>();

    /** Marks an object as one that nothing may keep. */
    private <T> T doomed(T object) {
        doomed.add(new WeakReference<>(object));
        return object;
    }

    private void assertDoomedAreCollected() {
        assertThat(doomed).isNotEmpty();
        eventually(() -> {
            Garbage.collect();
            assertThat(IntStream.range(0, doomed.size())
                            .filter(i -> !doomed.get(i).refersTo(null)))
                    .as("doomed objects that are still kept, by position")
                    .isEmpty();
        });
    }

    private void assertDoomedAreCollectedDespite(Object stillHeld) {
        try {
            assertDoomedAreCollected();
        } finally {
            Reference.reachabilityFence(stillHeld);
        }
    }

    /** Subscribes with a subscriber that keeps no value. */
    private static Subscription drain(Publisher<?> publisher, long demand) {
        Drain drain = new Drain(demand);
        publisher.subscribe(drain);
        return drain.subscription;
    }

    @Test
    void aPausedSubscriberKeepsNoValueThatItWasNotSent() {
        List<Subscription> paused = List.of(
                drain(toPublisher(signal), 1),
                drain(toPublisher(signal.map(value -> List.of(value))), 1),
                drain(bridge.toPublisher(signal, atMostEvery(Duration.ofDays(1))), Long.MAX_VALUE));

        signal.set(doomed(new Object()));
        signal.set(doomed(new Object()));
        signal.set("last");

        assertDoomedAreCollectedDespite(paused);
    }

    @Test
    void aSubscriberKeepsNoValueFromBeforeTheLastThatItWasSent() {
        List<Subscription> subscriptions = Stream.of(latest(), buffer(8), dropOldest(8))
                .map(delivery -> drain(toPublisher(signal, delivery), 3))
                .toList();

        signal.set(doomed(new Object()));
        signal.set("last");

        assertDoomedAreCollectedDespite(subscriptions);
    }

    @Test
    void dropOldestKeepsNothingThatItDropped() {
        Subscription paused = drain(toPublisher(signal, dropOldest(2)), 0);

        signal.set(doomed(new Object()));
        signal.set("second to last");
        signal.set("last");

        assertDoomedAreCollectedDespite(paused);
    }

    @Test
    void aPausedSubscriberOfPatchesKeepsNoValueThatItWasNotSent() {
        WritableSignalMap<Object, Object> map = graph.signalMap();
        Subscription paused = drain(patches(map), 1);

        map.put("key", doomed(new Object()));
        map.put("key", "last");
        map.put(doomed(new Object()), "fleeting");
        map.remove(doomed.get(1).get());

        assertDoomedAreCollectedDespite(paused);
    }

    @Test
    void aCancelledSubscriptionKeepsNeitherItsSubscriberNorItsValues() {
        signal.set(doomed(new Object()));
        List<Subscription> kept = Stream.of(latest(), buffer(8), dropOldest(8), atMostEvery(Duration.ofDays(1)))
                .map(delivery -> {
                    Drain drain = doomed(new Drain(1));
                    toPublisher(signal, delivery).subscribe(drain);
                    return drain.subscription;
                })
                .toList();
        signal.set(doomed(new Object()));
        signal.set("last");

        kept.forEach(Subscription::cancel);

        assertDoomedAreCollectedDespite(kept);
    }

    @Test
    void aSubscriptionThatEndedIsForgotten() {
        WritableSignal<Object> failing = graph.signal("first");
        toPublisher(signal).subscribe(doomed(new Drain(1)));
        toPublisher(doomed(failing.map(value -> value))).subscribe(doomed(new Drain(2)));

        signal.freeze();
        failing.fail(boom);

        assertDoomedAreCollectedDespite(failing);
    }

    @Test
    void aStreamSignalKeepsNoItemThatWasReplaced() {
        StreamSignal<Object> inbound = toSignal(graph, upstream, doomed(new Object()));
        whileBusy(() -> {
            upstream.emit(doomed(new Object()));
            upstream.emit(doomed(new Object()));
        });

        inbound.set("last");

        assertDoomedAreCollected();
        assertThat(inbound.get()).isEqualTo("last");
    }

    @Test
    void aFeedKeepsNoItemThatItAppliedOrGaveUp() {
        Feed living = feed(graph, upstream, item -> {});
        upstream.emit(doomed(new Object()));
        Feed failed = feed(graph, upstream, item -> {
            throw boom;
        });

        whileBusy(() -> IntStream.range(0, 3).forEach(i -> upstream.emit(doomed(new Object()))));

        assertDoomedAreCollected();
        assertThat(living.done()).isNotDone();
        assertThat(reportedFailureOf(failed)).isSameAs(boom);
    }

    @Test
    void aStreamThatEndedIsForgottenByItsOwner() {
        Scope owner = graph.scope(() -> {
            doomed(toSignal(graph, Flux.just(1)));
            doomed(toSignal(graph, Flux.error(boom)));
            doomed(feed(graph, Flux.just(1), signal::set));
        });

        assertDoomedAreCollectedDespite(owner);
    }

    @Test
    void aLazyStreamAndALookupThatNothingObservesAreCollectedWithoutClose() {
        graph.effect(doomed(source(Flux.never()).whileObserved().into(graph))::get)
                .close();
        graph.effect(doomed(switchMap(signal, key -> Flux.never()))::get).close();

        assertDoomedAreCollected();
    }

    @Test
    void aLookupKeepsNeitherTheKeyNorTheAnswerThatItLeft() {
        signal.set(doomed(new Object()));
        graph.effect(switchMap(signal, key -> Mono.just(List.of(key)))::get);

        signal.set("last");

        assertDoomedAreCollected();
    }

    @Test
    void aSubscriptionLivesOnWithoutItsHandle() {
        List<Object> seen = new ArrayList<>();
        Flux.from(toPublisher(signal.map(value -> value + "!"))).subscribe(seen::add);

        Garbage.collect();
        signal.set("second");

        assertThat(seen).containsExactly("first!", "second!");
    }

    @Test
    void anObservationThatIsDroppedReleasesItsLazyUpstream() {
        graph.observe(source(upstream).whileObserved().into(graph));
        assertThat(upstream.subscriptions()).isOne();

        Garbage.collectUntil(() -> {
            graph.stabilize();
            return upstream.live() == 0;
        });
    }

    @Test
    void anOwnerKeepsNoPublisherOfAStreamThatEndedOrWasClosed() {
        Scope owner = graph.scope(() -> {
            toSignal(graph, doomed(Flux.just(1)));
            toSignal(graph, doomed(Flux.never().hide())).close();
            source(doomed(Flux.never().hide())).whileObserved().into(graph).close();
        });

        assertDoomedAreCollectedDespite(owner);
    }

    @Test
    void theGraphKeepsNoPublisherOfALazyStreamThatWasMadeInABatch() {
        graph.batch(() -> source(doomed(Flux.never().hide())).whileObserved().into(graph));

        assertDoomedAreCollected();
    }

    @Test
    void anUnobservedDerivedMapKeepsNoKeyThatWasRemovedOnceItIsReadAgain() {
        WritableSignalMap<Object, Integer> map = graph.signalMap();
        Signal<Integer> total = map.mapValues((key, value) -> 2 * value).fold(0, Integer::sum, (a, b) -> a - b);
        map.put(doomed(new StringBuilder()), 1);
        assertThat(total.get()).isEqualTo(2);
        map.remove(List.copyOf(map.snapshot().get().keySet()).get(0));

        assertThat(total.get()).isZero();

        assertDoomedAreCollectedDespite(total);
    }

    @Test
    void aMapKeepsNoReplacedValueForASubscriberOfPatchesThatHasLeft() {
        WritableSignalMap<String, Object> map = graph.signalMap();
        map.put("key", doomed(new Object()));
        Flux.from(patches(map)).next().subscribe();

        map.put("key", "next");

        assertDoomedAreCollectedDespite(map);
    }

    @Test
    void aSubscriptionThatFailedKeepsNoValue() {
        signal.set(doomed(new Object()));
        Drain drain = new Drain(1);
        toPublisher(signal).subscribe(drain);

        signal.fail(boom);

        assertDoomedAreCollectedDespite(drain.subscription);
    }

    private static final class Drain implements Subscriber<Object> {
        private final long demand;
        private Subscription subscription;

        Drain(long demand) {
            this.demand = demand;
        }

        @Override
        public void onSubscribe(Subscription given) {
            subscription = given;
            if (demand > 0) {
                given.request(demand);
            }
        }

        @Override
        public void onNext(Object value) {}

        @Override
        public void onError(Throwable error) {}

        @Override
        public void onComplete() {}
    }
}
