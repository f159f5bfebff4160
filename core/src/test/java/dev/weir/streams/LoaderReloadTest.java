package dev.weir.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** When a loader fetches again, and how many fetches it runs at once. */
class LoaderReloadTest extends LookupTestBase {
    private final Loader<Object, String> loader = bridge.loader(backend);

    /** Every turn's state, as "value", "value…" while loading, "?" for pending or "!" for failed. */
    private Probe<String> states(Lookup<String> shown) {
        return eager(bridge.watch(
                graph,
                () -> {
                    Outcome<String> outcome = shown.outcome().get();
                    String value = outcome instanceof Outcome.Ready<String> ready
                            ? ready.value()
                            : outcome instanceof Outcome.Failed<String> ? "!" : "?";
                    return value + (shown.loading().get() ? "…" : "");
                },
                Delivery.buffer(99)));
    }

    @Test
    void aReloadKeepsAnAnswerAndDropsAFailureAndCancelsTheFetchUnderWay() {
        Lookups<Object, String> names = loader.into(graph);
        Probe<String> states = states(names.at("k"));
        pass(100);
        names.reload("k");
        backend.failsWith(boom);
        names.reloadAll();
        pass(100);
        backend.isUp();
        names.at("k").reload();
        pass(100);

        states.assertLive("?…", "k1", "k1…", "!", "?…", "k4");
        assertThat(backend.cancelled()).containsExactly("k");
    }

    @Test
    void reloadingAKeyThatNothingObservesForgetsIt() {
        Lookups<Object, String> names = loader.keepFor(ofSeconds(9)).into(graph);
        readTaking(100, names.at("k"));

        names.reload("k");
        names.reload("never asked for");

        assertPending(names.at("k"));
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void aRefreshComesThatLongAfterTheEndOfAFetchAndKeepsAFailureMeanwhile() {
        Probe<String> states =
                states(loader.refreshEvery(ofSeconds(1)).into(graph).at("k"));
        backend.failsWith(boom);
        pass(1_099);
        assertThat(backend.calls()).hasSize(1);
        pass(101);
        backend.isUp();
        pass(1_100);

        states.assertLive("?…", "k1", "k1…", "!", "!…", "k3");
    }

    @Test
    void aNewSubscriberSharesTheRefreshOfAFailedKey() {
        Lookup<String> shown = loader.refreshEvery(ofSeconds(1)).into(graph).at("k");
        backend.failsWith(boom);
        follow(shown.outcome());
        backend.isUp();
        pass(1_150);

        readTaking(50, shown).assertCompleted("k2");
    }

    @Test
    void aRefreshThatFellDueUnobservedStartsWithTheNextObserver() {
        Lookup<String> shown = loader.keepFor(ofSeconds(9))
                .refreshEvery(ofSeconds(1))
                .into(graph)
                .at("k");
        readTaking(100, shown);
        pass(5_000);
        assertThat(backend.calls()).hasSize(1);

        readTaking(100, shown).assertCompleted("k2");
    }

    @Test
    void observingTheLoadingStateOrTheLastGoodAnswerObservesTheKey() {
        Lookups<Object, String> names = loader.into(graph);
        assertThat(names.at("k").loading().get()).isFalse();
        Probe<Boolean> loading = follow(names.at("k").loading());
        Probe<String> lastGood = follow(names.at("l").lastGood());
        pass(100);

        backend.failsWith(boom);
        names.reloadAll();
        pass(100);

        loading.assertLive(true, false, true, false);
        lastGood.assertLive("l2");
        assertThat(failureOf(names.at("l"))).isSameAs(boom);
    }

    @Test
    void keysQueueInOrderAndOneThatIsLeftIsNeverFetched() {
        Lookups<Object, String> names =
                loader.maxConcurrent(2).keepFor(ofSeconds(9)).into(graph);
        List<Probe<String>> probes = Stream.of("a", "b", "c", "d", "e", "f")
                .map(k -> follow(names.at(k)))
                .toList();
        assertThat(names.at("f").loading().get()).isTrue();

        probes.get(2).cancel();
        names.reload("d");
        assertThat(backend.inFlight()).containsExactly("a", "b");
        pass(100);
        assertThat(backend.inFlight()).containsExactly("d", "e");
        pass(200);

        assertThat(backend.calls()).containsExactly("a", "b", "d", "e", "f");
    }

    @Test
    void aFirstItemAFailureAndACancellationEachMakeRoom() {
        Emitter<String> upstream = emitter();
        Lookups<Integer, String> names =
                bridge.<Integer, String>loader(k -> upstream).maxConcurrent(1).into(graph);
        List<Probe<String>> probes =
                IntStream.range(0, 5).mapToObj(k -> follow(names.at(k))).toList();

        upstream.emit("first");
        upstream.emit("second");
        upstream.fail(boom);
        probes.get(2).cancel();
        probes.get(0).cancel();

        assertThat(upstream.subscriptions()).isEqualTo(4);
    }

    @Test
    void aLongQueueOfFetchesThatAnswerAtOnceIsServedBeforeTheCallReturns() {
        SignalGraph large = graphs.createUnchecked();
        Lookups<Integer, Integer> numbers =
                bridge.<Integer, Integer>loader(Mono::just).maxConcurrent(2).into(large);
        List<Signal<Integer>> all =
                IntStream.range(0, 5_000).<Signal<Integer>>mapToObj(numbers::at).toList();

        follow(large.fold(all, 0, (count, n) -> count + 1, (count, n) -> count - 1))
                .assertLive(5_000);
    }
}
