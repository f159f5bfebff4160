package dev.weir.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.Aggregate;
import dev.weir.Effect;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import reactor.test.publisher.TestPublisher;
import reactor.test.subscriber.TestSubscriber;

/** Each key owns what was built for it. */
class BindEachTest extends TableFixture {
    private final List<String> log = new ArrayList<>();
    private final Map<String, Signal<Integer>> inner = new HashMap<>();
    private final SignalMap<String, Integer> doubled = map.bindEach((key, value) -> {
        log.add("+" + key);
        graph.onCleanup(() -> log.add("-" + key));
        inner.put(key, value.map(x -> 2 * x));
        return inner.get(key);
    });

    @Test
    void buildsOnceForEachKeyHoweverItIsRead() {
        Signal<Optional<Integer>> early = doubled.at("a");
        early.get();
        List<Object> all = statesOf(doubled.snapshot());
        List<Object> one = statesOf(early);

        map.put("a", 1);
        observe(doubled.at("a"));
        map.put("a", 2);
        map.put("b", 3);
        map.remove("a");

        assertThat(log).containsExactly("+a", "+b", "-a");
        assertThat(all)
                .containsExactly(Map.of(), Map.of("a", 2), Map.of("a", 4), Map.of("a", 4, "b", 6), Map.of("b", 6));
        assertThat(one).containsExactly(Optional.empty(), Optional.of(2), Optional.of(4), Optional.empty());
    }

    @Test
    void closesARemovedKeyAtTheNextPull() {
        map.put("a", 1);
        TestSubscriber<Object> subscriber =
                TestSubscriber.builder().initialRequest(1).build();
        StreamSignals.patches(doubled).subscribe(subscriber);

        map.remove("a");
        assertThat(log).containsExactly("+a");
        subscriber.request(1);

        assertThat(log).containsExactly("+a", "-a");
        assertThatIllegalStateException()
                .isThrownBy(inner.get("a")::get)
                .withMessageContainingAll("invalid", "bindEach");
    }

    @Test
    void closesWhatNothingObservesAtTheEndOfTheTurnAndBuildsItAgain() {
        map.put("a", 1);
        Signal<Integer> size = doubled.size();

        graph.batch(() -> {
            size.get();
            doubled.at("a").get();
            assertThat(log).containsExactly("+a");
        });
        assertThat(log).containsExactly("+a", "-a");

        log.clear();
        Effect first = observe(size);
        graph.batch(first::close);
        assertThat(log).containsExactly("+a", "-a");
    }

    @Test
    void aChangeOfObserversWithinATurnClosesNothing() {
        map.put("a", 1);
        Effect first = observe(doubled.size());

        graph.batch(() -> {
            first.close();
            observe(doubled.snapshot());
        });

        assertThat(log).containsExactly("+a");
    }

    @Test
    void anEffectOfARemovedKeyNeverSeesItGone() {
        List<Integer> seen = new ArrayList<>();
        map.put("a", 1);
        SignalMap<String, Integer> watched = map.bindEach((key, value) -> {
            graph.effect(() -> seen.add(value.get()));
            return value;
        });
        StreamSignals.patches(watched)
                .subscribe(TestSubscriber.builder().initialRequest(1).build());

        map.put("a", 2);
        map.remove("a");
        map.put("a", 3);

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void aKeyMayBindOrSwitchOnItsValue() {
        List<TestPublisher<Integer>> feeds = List.of(TestPublisher.create(), TestPublisher.create());
        List<Object> bound = statesOf(map.bindEach((key, value) -> value.bind(x -> value.map(y -> x + y)))
                .snapshot());
        List<Object> switched = statesOf(map.bindEach((key, value) -> StreamSignals.switchMap(value, feeds::get))
                .snapshot());

        map.put("a", 0);
        feeds.get(0).next(5);
        map.put("a", 1);
        feeds.get(1).next(6);
        map.remove("a");

        assertThat(bound).containsExactly(Map.of(), Map.of("a", 0), Map.of("a", 2), Map.of());
        assertThat(switched).containsExactly(Map.of(), "pending", Map.of("a", 5), "pending", Map.of("a", 6), Map.of());
        feeds.forEach(TestPublisher::assertCancelled);
    }

    @Test
    void followsAStreamForEachKeyAndCancelsItWithTheKey() {
        Map<String, TestPublisher<Integer>> feeds = Map.of("a", TestPublisher.create(), "b", TestPublisher.create());
        map.putAll(Map.of("a", 0, "b", 0));
        SignalMap<String, Integer> live = map.bindEach((key, value) -> StreamSignals.toSignal(graph, feeds.get(key)));
        List<Object> seen = statesOf(live.ready().snapshot());

        feeds.get("a").next(5);
        map.put("a", 1);
        map.remove("a");

        assertThat(seen).containsExactly(Map.of(), Map.of("a", 5), Map.of());
        feeds.get("a").assertCancelled();
        assertThat(feeds.get("a").subscribeCount()).isEqualTo(1);
        feeds.get("b").assertNotCancelled();
    }

    @Test
    void aBuildThatThrowsIsClosedAndIsTriedAgainWhenTheValueChanges() {
        map.put("a", -1);
        List<Object> seen = statesOf(map.bindEach((key, value) -> {
                    graph.onCleanup(() -> log.add("closed"));
                    return graph.constant(checked(value.get()));
                })
                .at("a"));

        map.put("a", 1);
        map.put("a", 2);

        assertThat(seen).containsExactly(boom, Optional.of(1));
        assertThat(log).containsExactly("closed");
    }

    @Test
    void whatAnUndoneTransactionBuiltIsDropped() {
        map.put("a", 1);
        Signal<Map<String, Integer>> first =
                map.bindEach((key, value) -> graph.constant(value.get())).snapshot();
        List<Object> seen = statesOf(first);

        undone(() -> {
            map.remove("a");
            first.get();
            map.put("a", 9);
            assertThat(first.get()).isEqualTo(Map.of("a", 9));
        });

        assertThat(seen).containsExactly(Map.of("a", 1));
        assertThat(first.get()).isEqualTo(Map.of("a", 1));
    }

    @Test
    void aRemovalThatIsUndoneKeepsWhatWasBuilt() {
        map.put("a", 1, Duration.ofSeconds(20));
        Signal<Map<String, Boolean>> alarms = map.bindEach((key, value) ->
                        value.bind(x -> counted(graph.computed(() -> x)).heldFor(y -> y > 0, Duration.ofSeconds(5))))
                .snapshot();
        List<Object> seen = statesOf(alarms);
        observe(doubled.size());
        advanceTo(5);

        List<Runnable> removals = List.of(() -> map.remove("a"), () -> advanceTo(20));
        for (Runnable removal : removals) {
            undone(() -> {
                removal.run();
                assertThat(map.size().get()).isZero();
            });
            undone(() -> {
                removal.run();
                assertThat(alarms.get()).isEmpty();
                assertThatIllegalStateException().isThrownBy(inner.get("a")::get);
            });
        }

        assertThat(seen).containsExactly(Map.of("a", false), Map.of("a", true));
        assertThat(calls).isEqualTo(1);
        assertThat(log).containsExactly("+a");
        assertThat(inner.get("a").get()).isEqualTo(2);
    }

    @Test
    void aRemovalThatIsUndoneClosesNothingForASubscriberWithoutDemand() {
        map.put("a", 1);
        StreamSignals.patches(doubled)
                .subscribe(TestSubscriber.builder().initialRequest(1).build());

        undone(() -> {
            map.remove("a");
            assertThat(doubled.size().get()).isZero();
        });

        assertThat(log).containsExactly("+a");
    }

    @Test
    void aRemovalThatIsCommittedClosesWhatWasBuiltForGood() {
        map.put("a", 1);
        Signal<Integer> size = doubled.size();
        observe(size);
        Signal<Integer> first = inner.get("a");

        graph.transaction(() -> {
            map.remove("a");
            size.get();
            map.put("a", 2);
            size.get();
            assertThatIllegalStateException().isThrownBy(first::get);
        });

        assertThat(log).containsExactly("+a", "+a", "-a");
        assertThatIllegalStateException().isThrownBy(first::get).withMessageContaining("invalid");
        assertThat(inner.get("a").get()).isEqualTo(4);
    }

    @Test
    void aBindOfAKeyLivesAsLongAsTheKey() {
        map.put("a", 1);
        List<Object> seen = statesOf(map.bindEach((key, value) -> value.bind(x -> {
                    inner.put(key, graph.computed(() -> x + 1));
                    return inner.get(key);
                }))
                .snapshot());

        map.put("a", 2);
        map.remove("a");

        assertThat(seen).containsExactly(Map.of("a", 2), Map.of("a", 3), Map.of());
        assertThatIllegalStateException().isThrownBy(inner.get("a")::get).withMessageContaining("invalid");
    }

    @Test
    void aPendingKeyElsewhereClosesNoGroupsWork() {
        WritableSignal<Integer> late = graph.pendingSignal();
        map.put("a", 1);
        observe(map.mapValues((key, x) -> x == 0 ? late.get() : x)
                .groupBy((key, x) -> x)
                .aggregate(Aggregate.counting())
                .bindEach((group, count) -> counted(count))
                .size());

        map.put("b", 0);
        late.set(1);

        assertThat(calls).isEqualTo(1);
    }
}
