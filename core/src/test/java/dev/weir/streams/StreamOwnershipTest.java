package dev.weir.streams;

import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Effect;
import dev.weir.Scope;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;

/** Stream signals and feeds belong to the effect, scope or bind run that created them. */
class StreamOwnershipTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Emitter<Integer> upstream = emitter();

    @Test
    void anEffectThatRerunsClosesItsStreamSignalBeforeTheNextSubscribes() {
        List<String> calls = new ArrayList<>();
        upstream.afterSubscribe(() -> calls.add("subscribe")).afterCancel(() -> calls.add("cancel"));
        Effect effect = graph.effect(() -> toSignal(graph, upstream, signal.get()));

        signal.set(1);
        effect.close();

        assertThat(calls).containsExactly("subscribe", "cancel", "subscribe", "cancel");
    }

    @Test
    void aScopeClosesItsStreamsNewestFirst() {
        List<String> cancelled = new ArrayList<>();
        Function<String, Publisher<Integer>> named =
                name -> this.<Integer>emitter().afterCancel(() -> cancelled.add(name));
        Scope scope = graph.scope(() -> {
            toSignal(graph, named.apply("first"));
            feed(graph, named.apply("second"), signal::set);
            toSignal(graph, named.apply("third"));
        });

        scope.close();

        assertThat(cancelled).containsExactly("third", "second", "first");
    }

    @Test
    void whatAnOwnerClosesSaysSo() {
        AtomicReference<StreamSignal<Integer>> inbound = new AtomicReference<>();
        AtomicReference<Feed> feed = new AtomicReference<>();

        graph.scope(() -> {
                    inbound.set(toSignal(graph, upstream));
                    feed.set(feed(graph, upstream, signal::set));
                })
                .close();

        assertThat(inbound.get().status().get()).isEqualTo(Status.CLOSED);
        assertThat(feed.get().done()).isCompleted();
    }

    @Test
    void aScopeWhoseBodyThrowsLeavesNoUpstream() {
        assertThatThrownBy(() -> graph.scope(() -> {
                    toSignal(graph, upstream);
                    feed(graph, upstream, signal::set);
                    throw boom;
                }))
                .isSameAs(boom);

        assertThat(upstream.live()).isZero();
    }

    @Test
    void unownedStreamsOutliveTheScope() {
        graph.scope(() -> {
                    graph.unowned(() -> toSignal(graph, upstream));
                    graph.unowned(() -> feed(graph, upstream, signal::set));
                })
                .close();

        assertThat(upstream.live()).isEqualTo(2);
    }

    @Test
    void aSubscriptionBelongsToItsSubscriberAndNotToAScope() {
        Probe<Integer> probe = probe(Long.MAX_VALUE);
        graph.scope(() -> probe.subscribeTo(toPublisher(signal))).close();

        signal.set(1);

        probe.assertLive(0, 1);
    }

    @Test
    void aLazyStreamBelongsToItsCreatorAndNotToItsFirstObserver() {
        StreamSignal<Integer> lazy = source(upstream).whileObserved().into(graph);
        Scope firstObserver = graph.scope(() -> graph.effect(lazy::get));
        graph.effect(lazy::get);

        firstObserver.close();

        assertThat(upstream.live()).isOne();
    }

    @Test
    void aBindClosesTheStreamOfItsLastRun() {
        Probe<Integer> probe = eager(toPublisher(signal.bind(n -> toSignal(graph, upstream))));
        upstream.emit(10);

        signal.set(1);
        upstream.connection(0).emit(11);
        upstream.connection(1).emit(20);

        probe.assertLive(10, 20);
        assertThat(upstream.connection(0).cancels()).isOne();
        assertThat(upstream.subscriptions()).isEqualTo(2);
    }

    @Test
    void aStreamThatABindClosedInAnUndoneTransactionIsRebuilt() {
        Signal<Integer> bound = signal.bind(n -> toSignal(graph, upstream, n));
        Probe<Integer> probe = eager(toPublisher(bound));

        undone(() -> {
            signal.set(1);
            bound.get();
        });
        upstream.emit(10);

        assertThat(upstream.live()).isOne();
        probe.assertLive(0, 10);
    }

    @Test
    void aSwitchMapMadeByABindRunStopsWithIt() {
        WritableSignal<String> key = graph.signal("a");
        eager(toPublisher(signal.bind(n -> switchMap(key, k -> upstream))));

        signal.set(1);

        assertThat(upstream.connection(0).cancels()).isOne();
        assertThat(upstream.live()).isOne();
    }

    @Test
    void aStreamThatAnAbandonedRunCreatedIsDropped() {
        SignalGraph large = graphs.createUnchecked();
        Signal<Integer> deep = large.signal(0);
        for (int i = 0; i < 5_000; i++) {
            Signal<Integer> below = deep;
            deep = large.computed(() -> below.get() + 1);
        }
        Signal<Integer> chain = deep;

        large.computed(() -> {
                    toSignal(large, upstream);
                    return chain.get();
                })
                .get();

        assertThat(upstream.live()).isOne();
    }

    @Test
    void aLazyStreamThatItsOwnerClosedDoesNotSubscribeWhenItIsObserved() {
        Emitter<Integer> late = emitter();
        AtomicReference<StreamSignal<Integer>> lazy = new AtomicReference<>();
        graph.scope(() -> lazy.set(source(late).initial(1).whileObserved().into(graph)))
                .close();

        eager(toPublisher(lazy.get())).assertLive(1);

        assertThat(late.subscriptions()).isZero();
    }
}
