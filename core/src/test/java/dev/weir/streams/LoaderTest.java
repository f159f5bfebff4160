package dev.weir.streams;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.Effect;
import dev.weir.Equality;
import dev.weir.Outcome;
import dev.weir.Scope;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.FlowAdapters;
import reactor.core.publisher.Mono;

/** Sharing, keeping and closing the keys of a loader. */
class LoaderTest extends LookupTestBase {
    private final Loader<Object, String> loader = bridge.loader(backend).named("names");
    private final Lookups<Object, String> names = loader.into(graph);

    @Test
    void equalKeysShareOneFetchThatStartsWithTheFirstObserver() {
        Lookup<String> early = names.at(List.of("k"));
        Lookup<String> other = names.at(new ArrayList<>(List.of("k")));
        assertPending(early);
        assertPending(other);
        assertThat(backend.calls()).isEmpty();

        Probe<String> first = follow(early);
        Probe<String> second = follow(other);
        first.cancel();
        pass(100);

        second.assertLive("[k]1");
        assertThat(early.get()).isEqualTo("[k]1");
        assertThat(backend.calls()).hasSize(1);
    }

    @Test
    void aThousandOrdersOfFiftyCustomersMakeFiftyCalls() {
        SignalGraph large = graphs.createUnchecked();
        Lookups<Object, String> customers = loader.into(large);
        WritableSignalMap<Integer, Integer> orders = large.signalMap();
        IntStream.range(0, 1_000).forEach(id -> orders.put(id, id % 50));

        Probe<Map<Integer, String>> rows = follow(
                orders.mapValues((id, customer) -> customers.at(customer).get()).snapshot());
        pass(100);
        orders.put(1_000, 7);

        assertThat(rows.last()).hasSize(1_001);
        assertThat(backend.calls()).hasSize(50).doesNotHaveDuplicates();
    }

    @Test
    void theFetchDoesNotBelongToWhoeverAsked() {
        Effect first = graph.effect(() -> names.at("k").get());
        Probe<String> second = follow(names.at("k"));

        first.close();
        pass(100);

        second.assertLive("k1");
    }

    @Test
    void aSubscriberWithoutDemandKeepsTheKeyThatAnotherReaderStarted() {
        Lookup<String> slow = names.at("k");
        assertPending(slow);
        Probe<String> first = follow(names.at("k"));
        Probe<String> waiting = paused(bridge.toPublisher(slow));

        first.cancel();
        pass(100);

        waiting.request(1).assertLive("k1");
    }

    @Test
    void takesEveryItemThatItsEqualityCallsAChange() {
        Emitter<String> upstream = emitter();
        Probe<String> probe = follow(bridge.<String, String>loader(k -> upstream)
                .equality(Equality.by(String::length))
                .into(graph)
                .at("k"));

        List.of("a", "b", "cc").forEach(upstream::emit);

        probe.assertLive("a", "cc");
    }

    @Test
    void anErrorAThrowANullAndAnEmptyAnswerFailTheirKeyAlone() {
        Lookups<String, String> mixed = bridge.<String, String>loader(k -> switch (k) {
                    case "error" -> Mono.error(boom);
                    case "throws" -> throw boom;
                    case "null" -> null;
                    case "missing" -> Mono.empty();
                    default -> Mono.just(k);
                })
                .named("mixed")
                .into(graph);
        Probe<String> fine = follow(mixed.at("fine"));

        follow(mixed.at("error")).assertFailed(boom);
        follow(mixed.at("throws")).assertFailed(boom);
        assertThat(follow(mixed.at("null")).error())
                .isInstanceOf(NullPointerException.class)
                .hasMessageContaining("fetch");
        assertThat(follow(mixed.at("missing")).error())
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContainingAll("mixed", "missing");
        fine.assertLive("fine");
    }

    @Test
    void aKeyIsCancelledAndForgottenWhenItsLastObserverLeaves() {
        follow(names.at("k")).cancel();
        assertThat(backend.cancelled()).containsExactly("k");

        Lookup<String> kept = names.at("k");
        readTaking(100, kept).assertCompleted("k2");

        assertPending(kept);
        assertPending(kept.lastGood());
        readTaking(100, kept).assertCompleted("k3");
    }

    @Test
    void keepForCountsFromTheLastDeparture() {
        Lookup<String> kept = loader.keepFor(ofSeconds(1)).into(graph).at("k");
        readTaking(100, kept);
        pass(999);
        readTaking(0, kept).assertCompleted("k1");
        pass(999);
        assertThat(kept.get()).isEqualTo("k1");

        pass(1);

        assertPending(kept);
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void aFailureIsNotKeptButTheLastGoodAnswerIs() {
        Lookup<String> kept = loader.keepFor(ofSeconds(1)).into(graph).at("k");
        Probe<String> probe = follow(kept);
        pass(100);
        backend.failsWith(boom);
        kept.reload();
        pass(100);
        probe.assertFailed(boom, "k1");

        assertPending(kept);
        readTaking(100, kept.lastGood()).assertCompleted("k1");
        assertThat(backend.calls()).hasSize(3);
        pass(1_000);
        assertPending(kept.lastGood());
    }

    @Test
    void aNewSubscriberTriesAFailedKeyAgain() {
        backend.failsWith(boom);
        follow(names.at("k").outcome());
        pass(100);
        backend.isUp();

        readTaking(100, names.at("k")).assertCompleted("k2");
    }

    @Test
    void followNeverPairsANewKeyWithAnOldAnswerAndLeavesTheOldKey() {
        Lookup<String> current = names.follow(key);
        Probe<String> pairs = eager(bridge.watch(graph, () -> key.get() + "=" + current.get(), Delivery.buffer(9)));
        pass(100);

        key.set("b");
        key.set("c");
        pass(100);

        pairs.assertLive("a=a1", "c=c3");
        assertThat(backend.cancelled()).containsExactly("b");
    }

    @Test
    void theLastGoodAnswerOfAFollowedKeyOutlastsThatKey() {
        Lookup<String> current = names.follow(key);
        backend.failsWith(boom);
        Probe<Outcome<String>> shown =
                follow(graph.computed(() -> current.lastGood().outcome().get()));
        pass(100);
        backend.isUp();
        current.reload();
        pass(100);
        backend.failsWith(boom);
        key.set("b");
        pass(100);
        backend.isUp();
        key.set("c");
        pass(100);

        shown.assertLive(
                new Outcome.Pending<>(),
                new Outcome.Failed<>(boom),
                new Outcome.Pending<>(),
                new Outcome.Ready<>("a2"),
                new Outcome.Ready<>("c4"));
    }

    @Test
    void aKeyThatWasFollowedBeforeIsNotFetchedInPassing() {
        Lookup<String> current = loader.keepFor(ofSeconds(1)).into(graph).follow(key);
        assertPending(current);
        key.set("b");

        follow(current);
        undone(() -> {
            key.set("c");
            assertPending(current);
        });

        assertThat(backend.calls()).containsExactly("b");
    }

    @Test
    void closesWithItsOwnerAndThenFailsTheKeysThatHaveNoAnswer() {
        List<Lookups<Object, String>> made = new ArrayList<>();
        Scope scope =
                graph.scope(() -> made.add(loader.refreshEvery(ofSeconds(1)).into(graph)));
        Probe<String> answered = follow(made.get(0).at("k"));
        pass(100);
        Probe<String> waiting = follow(made.get(0).at("l"));

        scope.close();
        made.get(0).reloadAll();

        answered.assertLive("k1");
        assertThat(waiting.error()).hasMessageContainingAll("names", "closed");
        assertThat(follow(made.get(0).at("m")).error()).hasMessageContaining("closed");
        assertThat(backend.cancelled()).containsExactly("l");
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void closingTheGraphCancelsFetchesAndCompletesSubscribers() {
        Probe<String> waiting = follow(names.at("k"));

        graph.close();

        waiting.assertCompleted();
        assertThat(backend.cancelled()).containsExactly("k");
        assertThatIllegalStateException().isThrownBy(() -> loader.into(graph));
    }

    @Test
    void theOtherFacadesOfTheCoreHaveLoadersToo() {
        follow(StreamSignals.<String, String>loader(Mono::just).into(graph).at("k"))
                .assertLive("k");
        follow(FlowSignals.<String, String>loader(k -> FlowAdapters.toFlowPublisher(Mono.just(k)))
                        .into(graph)
                        .at("k"))
                .assertLive("k");
    }

    @Test
    void badArgumentsAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> loader.keepFor(ofMillis(-1)))
                .withMessageContaining("keepFor");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> loader.refreshEvery(Duration.ZERO))
                .withMessageContaining("refreshEvery");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> loader.maxConcurrent(0))
                .withMessageContaining("maxConcurrent");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> names.follow(graphs.create().signal("")))
                .withMessageContaining("another graph");
        assertThatNullPointerException().isThrownBy(() -> bridge.loader(null)).withMessageContaining("fetch");
        assertThatNullPointerException().isThrownBy(() -> names.at(null)).withMessageContaining("key");
        assertThatNullPointerException().isThrownBy(() -> names.reload(null)).withMessageContaining("key");
        assertThat(failureOf(names.follow(graph.signal(null)))).hasMessageContainingAll("names", "null");
    }

    @Test
    void aLookupThatWasReadUnobservedFindsTheAnswerThatAnotherHasFetchedSince() {
        Lookup<String> early = names.at("a");
        assertPending(early);

        follow(names.at("a"));
        pass(100);

        assertThat(early.get()).isEqualTo("a1");
    }

    @Test
    void aFollowedKeyThatIsPendingOrFailedPassesThatOnAndFetchesNothing() {
        WritableSignal<String> unknown = graph.pendingSignal();
        Lookup<String> name = names.follow(unknown);
        follow(name.outcome());
        assertPending(name);

        unknown.fail(boom);

        assertThat(failureOf(name)).isSameAs(boom);
        assertThat(backend.calls()).isEmpty();
    }

    @Test
    void handlesSayWhatTheyAreInALog() {
        assertThat(graph).hasToString("SignalGraph[" + graph.name() + "]");
        assertThat(names).hasToString("Lookups[names]");
        assertThat(names.at("a")).hasToString("Signal[names]");
        assertThat(lazy(Mono.just(1)).named("one")).hasToString("Signal[one]");
        assertThat(Freshness.standard()).hasToString("standard()");
        assertThat(Freshness.within(Duration.ofSeconds(1)).orEmptyAfter(Duration.ofSeconds(2)))
                .hasToString("within(PT1S).orEmptyAfter(PT2S)");
    }
}
