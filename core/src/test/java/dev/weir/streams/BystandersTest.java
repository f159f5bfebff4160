package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Pause;
import dev.weir.streams.support.Probe;
import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** One stream's cancellations, waits and errors, as the rest of the program sees them. */
class BystandersTest extends LookupTestBase {
    private final Emitter<String> upstream = emitter();

    @Test
    void anUpstreamIsNotCancelledWhileItsThreadIsDelivering() {
        Pause delivering = new Pause();
        follow(bridge.switchMap(key, k -> k.equals("a") ? upstream : Mono.<String>never()))
                .afterNext(value -> delivering.here());
        Background<Void> emitting = Background.run(() -> upstream.emit("answer"));
        delivering.awaitReached();

        graph.close();
        int cancelsMeanwhile = upstream.newest().cancels();
        delivering.resume();
        emitting.join();

        assertThat(cancelsMeanwhile).isZero();
        assertThat(upstream.newest().cancels()).isOne();
    }

    @Test
    void theFetchesOfATurnAreSubscribedBeforeItsDeliveries() {
        List<Object> fetchedBeforeDelivery = new ArrayList<>();
        follow(key).afterNext(k -> fetchedBeforeDelivery.addAll(backend.inFlight()));
        follow(lookup);
        follow(bridge.loader(backend).into(graph).follow(key.map(String::toUpperCase)));

        key.set("b");

        assertThat(fetchedBeforeDelivery).containsExactlyInAnyOrder("b", "B");
    }

    @Test
    void aFeedThatFailsBeforeAnybodyHasAskedIsReportedAndStillTellsWhoeverAsksLater() {
        Feed feed = bridge.feed(graph, upstream, key::set);

        upstream.fail(boom);

        assertThat(library.takeUndelivered()).containsExactly(boom);
        assertThat(failureOf(feed)).isSameAs(boom);
    }

    @Test
    void cancellingTheEndOfAFeedHasNoEffect() {
        Feed feed = bridge.feed(graph, upstream, key::set);

        Mono.fromCompletionStage(feed.done()).subscribe().dispose();
        upstream.emit("b");
        upstream.complete();

        assertThat(key.get()).isEqualTo("b");
        assertThat(feed.done()).isCompleted();
    }

    @Test
    void aFatalErrorIsRethrownFromTheSubscribeThatDeliversItAndOtherwiseReported() {
        LinkageError fatal = new LinkageError("fatal");
        Probe<String> first = this.<String>probe(9).afterNext(value -> {
            throw fatal;
        });
        assertThatThrownBy(() -> first.subscribeTo(bridge.toPublisher(key))).isSameAs(fatal);
        assertThat(library.takeUndelivered()).isEmpty();

        follow(key).afterNext(value -> {
            throw fatal;
        });
        key.set("b");

        assertThat(library.takeUndelivered()).containsExactly(fatal);
    }
}
