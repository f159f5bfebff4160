package dev.weir.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Effect;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Showing the failure of a stream, and trying again. */
class ReconnectTest extends LookupTestBase {
    private final Emitter<String> upstream = emitter();
    private final StreamSignal<String> price = lazy(upstream);

    private Probe<String> fallbackOn(Status ending) {
        return follow(graph.computed(() -> price.status().get() == ending ? "offline" : price.get()));
    }

    @Test
    void aFallbackOnTheStatusSettlesAfterOneConnectionUntilItIsAskedToReconnect() {
        Probe<String> shown = fallbackOn(Status.FAILED);
        upstream.fail(boom);
        assertThat(upstream.subscriptions()).isOne();

        price.reconnect();
        upstream.emit("back");

        shown.assertLive("offline", "back");
        assertThat(upstream.subscriptions()).isEqualTo(2);
    }

    @Test
    void aBranchOnCompletionSettlesToo() {
        Probe<String> shown = fallbackOn(Status.COMPLETED);

        upstream.emit("last");
        upstream.complete();

        shown.assertLive("last", "offline");
        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void theStatusIsFailedUntilNothingObservesItOrTheSourceConnects() {
        Probe<String> shown = fallbackOn(Status.FAILED);
        upstream.fail(boom);
        Probe<String> direct = follow(price);
        assertThat(price.status().get()).isEqualTo(Status.ACTIVE);
        upstream.fail(boom);
        direct.assertFailed(boom);
        assertThat(price.status().get()).isEqualTo(Status.FAILED);

        shown.cancel();

        assertThat(price.status().get()).isEqualTo(Status.IDLE);
    }

    @Test
    void newSubscribersShareOneNewAttemptWhoeverElseObserves() {
        follow(price.outcome());
        upstream.fail(boom);

        Probe<Integer> first = follow(price.map(String::length));
        Probe<String> buffered = eager(bridge.toPublisher(price, Delivery.buffer(4)));
        Probe<String> once = read(price);
        upstream.emit("back");

        first.assertLive(4);
        buffered.assertLive("back");
        once.assertCompleted("back");
        assertThat(upstream.subscriptions()).isEqualTo(2);
    }

    @Test
    void aNewSubscriberIsSentTheFailureOfItsOwnAttempt() {
        backend.failsWith(boom);
        follow(lookup.outcome());
        pass(100);

        readTaking(100, lookup).assertFailed(boom);

        assertThat(backend.calls()).hasSize(2);
    }

    @Test
    void aSubscriberWithNoDemandIsNotSentAnOldFailureEither() {
        follow(price.outcome());
        upstream.fail(boom);

        Probe<String> probe = paused(bridge.toPublisher(price));
        upstream.emit("back");

        probe.request(1).assertLive("back");
    }

    @Test
    void aWrappedFailureIsRetriedAndOneThatIsHandledIsNot() {
        backend.failsWith(new IOException("down"));
        follow(lookup.outcome());
        follow(price.outcome());
        pass(100);
        upstream.fail(boom);
        backend.isUp();

        Signal<String> wrapping = graph.computed(() -> {
            price.outcome().get();
            if (lookup.outcome().get() instanceof Outcome.Failed<String> failed) {
                throw new IllegalStateException(failed.error());
            }
            return lookup.get();
        });

        readTaking(100, wrapping).assertCompleted("a2");
        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void aFailureThatIsNotALazySourcesIsSent() {
        StreamSignal<String> eager = bridge.toSignal(graph, upstream);
        upstream.fail(boom);

        follow(eager).assertFailed(boom);

        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void reconnectDropsTheConnectionAndTheFailureAndKeepsTheValue() {
        StreamSignal<String> eager = bridge.toSignal(graph, upstream);
        upstream.emit("first");
        eager.reconnect();
        assertThat(upstream.connection(0).cancels()).isOne();
        upstream.fail(boom);

        eager.reconnect();

        assertThat(eager.get()).isEqualTo("first");
        assertThat(eager.status().get()).isEqualTo(Status.ACTIVE);
        assertThat(upstream.live()).isOne();
    }

    @Test
    void anUnobservedLazySourceReconnectsWhenItIsNextObserved() {
        StreamSignal<String> kept =
                bridge.source(upstream).whileObserved(ofSeconds(9)).into(graph);
        follow(kept).cancel();

        kept.reconnect();
        assertThat(upstream.live()).isZero();
        follow(kept);

        assertThat(upstream.live()).isOne();
    }

    @Test
    void aClosedOrFrozenSignalDoesNotReconnect() {
        StreamSignal<String> closed = bridge.toSignal(graph, upstream, "");
        StreamSignal<String> frozen = bridge.toSignal(graph, upstream, "");
        closed.close();
        frozen.freeze();

        closed.reconnect();
        frozen.reconnect();

        assertThat(upstream.subscriptions()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStreamThatHasEndedStillClosesWithItsOwner(boolean reconnectsFirst) {
        List<StreamSignal<String>> made = new ArrayList<>();
        Effect owner = graph.effect(() -> {
            if (key.get().equals("a")) {
                graph.scope(() -> made.add(bridge.toSignal(graph, upstream, "")));
            }
        });
        upstream.complete();

        if (reconnectsFirst) {
            made.get(0).reconnect();
            assertThat(upstream.live()).isOne();
        }
        key.set("b");
        made.get(0).reconnect();

        assertThat(upstream.live()).isZero();
        owner.close();
    }
}
