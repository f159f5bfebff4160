package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** The samples of docs/pitfalls.md. */
class PitfallsTest extends Samples {
    @Test
    void onlyASingleBridgeKeepsBranchesTogether() {
        TestPublisher<Integer> publisher = TestPublisher.create();
        Flux<Integer> prices = publisher.flux();
        // sample: two-bridges
        Signal<Integer> bid = ReactorSignals.toSignal(graph, prices.map(p -> p - 1));
        Signal<Integer> ask = ReactorSignals.toSignal(graph, prices.map(p -> p + 1)); // wrong: a second way in
        // end sample
        TestSubscriber<Integer> spread =
                RxSignals.watch(graph, () -> ask.get() - bid.get()).test();

        publisher.next(100, 110);

        spread.assertValuesOnly(2, -8, 2);
    }

    @Test
    void branchesOfOneSignalAgree() {
        TestPublisher<Integer> publisher = TestPublisher.create();
        Flux<Integer> prices = publisher.flux();
        // sample: one-bridge
        Signal<Integer> price = ReactorSignals.toSignal(graph, prices);
        Signal<Integer> bid = price.map(p -> p - 1);
        Signal<Integer> ask = price.map(p -> p + 1);
        // end sample
        TestSubscriber<Integer> spread =
                RxSignals.watch(graph, () -> ask.get() - bid.get()).test();

        publisher.next(100, 110);

        spread.assertValuesOnly(2);
    }

    @Test
    void aFeedCountsEqualEvents() {
        // sample: feed
        WritableSignal<Integer> balance = graph.signal(0);
        ReactorSignals.feed(graph, Flux.just(5, 5, 5), deposit -> balance.update(b -> b + deposit));

        assertThat(balance.get()).isEqualTo(15);
        // end sample
    }

    @Test
    void slowWorkRunsInASubscriber() {
        WritableSignal<String> document = graph.signal("draft");
        List<String> store = new CopyOnWriteArrayList<>();
        // sample: slow
        ReactorSignals.toFlux(document, Schedulers.boundedElastic()).subscribe(text -> save(store, text));
        // end sample

        document.set("final");

        await().untilAsserted(() -> assertThat(store).endsWith("final"));
    }

    private static void save(List<String> store, String text) {
        store.add(text);
    }

    @Test
    void subscribersOfACopyKeepWhatTheyWereSent() {
        // sample: mutate
        WritableSignal<List<String>> names = graph.signal(new ArrayList<>());
        Signal<List<String>> published = names.map(List::copyOf);
        // end sample
        TestSubscriber<List<String>> subscriber =
                RxSignals.toFlowable(published).test();

        names.mutate(list -> list.add("a"));

        assertThat(subscriber.values()).containsExactly(List.of(), List.of("a"));
    }

    @Test
    void aStreamOfOutcomesOutlivesAFailure() {
        WritableSignal<Integer> price = graph.signal(1);
        // sample: outcomes
        Flux<Integer> goodPrices = ReactorSignals.toFlux(price.outcome())
                .mapNotNull(outcome -> outcome instanceof Outcome.Ready<Integer> ready ? ready.value() : null);
        // end sample

        StepVerifier.create(goodPrices)
                .expectNext(1)
                .then(() -> price.fail(new IOException("The market is closed")))
                .then(() -> price.set(2))
                .expectNext(2)
                .thenCancel()
                .verify(Duration.ofSeconds(10));
    }

    @Test
    void readingForEachEventLosesNoneWhileTheGraphIsBusy() {
        WritableSignal<Integer> price = graph.signal(10);
        Flux<Integer> orders = Flux.just(1, 2, 3);
        // sample: each-event
        Flux<Integer> costs =
                orders.concatMap(count -> ReactorSignals.toMono(price).map(p -> count * p));
        // end sample
        TestSubscriber<Integer> kept = new TestSubscriber<>();
        TestSubscriber<Integer> dropped = new TestSubscriber<>();

        graph.batch(() -> {
            costs.subscribe(kept);
            orders.withLatestFrom(ReactorSignals.toFlux(price), (count, p) -> count * p)
                    .subscribe(dropped);
        });

        kept.assertResult(10, 20, 30);
        dropped.assertNoValues();
    }
}
