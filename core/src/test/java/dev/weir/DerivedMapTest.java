package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Maps whose entries are computed, key by key, from another map and from other signals. */
class DerivedMapTest extends GraphFixture {
    final WritableSignalMap<String, Integer> quantities = graph.signalMap();
    final WritableSignalMap<String, Integer> prices = graph.signalMap();
    final WritableSignal<Integer> threshold = graph.signal(0);

    final SignalMap<String, Integer> values = quantities.mapValues(
            (key, quantity) -> logged(key, quantity * prices.at(key).get().orElse(0)));
    final SignalMap<String, Integer> large = values.filter((key, value) -> value > threshold.get());
    final Signal<Integer> total = large.fold(0, Integer::sum, (sum, x) -> sum - x);

    @BeforeEach
    void openTwoPositions() {
        quantities.put("a", 1);
        quantities.put("b", 2);
        prices.put("a", 10);
        prices.put("b", 100);
    }

    @Test
    void nothingRunsUntilItIsRead() {
        assertThat(log).isEmpty();
        assertThat(values.snapshot().get()).isEqualTo(Map.of("a", 10, "b", 200));
    }

    @Test
    void changeOnEitherSideOfAJoinRunsOneKey() {
        List<Integer> seen = valuesOf(total);
        log.clear();

        quantities.put("a", 3);
        prices.put("b", 50);
        prices.put("unheld", 1);
        quantities.put("unheld", 4);

        assertThat(log).containsExactly("a", "b", "unheld");
        assertThat(seen).containsExactly(210, 230, 130, 134);
    }

    @Test
    void changeOnBothSidesRunsTheKeyOnceWithBothNewValues() {
        List<Integer> seen = valuesOf(total);
        log.clear();

        graph.batch(() -> {
            prices.put("a", 20);
            quantities.put("a", 2);
        });

        assertThat(log).containsExactly("a");
        assertThat(seen).containsExactly(210, 240);
    }

    @Test
    void functionOfARemovedKeyNeverRunsAgain() {
        keepObserved(total);
        keepObserved(values.at("a"));
        log.clear();

        graph.batch(() -> {
            prices.put("a", 20);
            quantities.remove("a");
        });
        prices.put("a", 30);

        assertThat(log).isEmpty();
        assertThat(total.get()).isEqualTo(200);
        assertThat(values.at("a").get()).isEmpty();
    }

    @Test
    void manyReadersShareOneRunOfAKey() {
        keepObserved(total);
        keepObserved(values.snapshot());
        keepObserved(values.at("a"));
        keepObserved(values.at("a"));
        log.clear();

        prices.put("a", 20);

        assertThat(log).containsExactly("a");
    }

    @Test
    void keysEnterAndLeaveAFilter() {
        List<Map<String, Integer>> seen = valuesOf(large.snapshot());
        List<Optional<Integer>> atA = valuesOf(large.at("a"));

        threshold.set(50);
        prices.put("a", 20);
        prices.put("a", 60);

        assertThat(seen).containsExactly(Map.of("a", 10, "b", 200), Map.of("b", 200), Map.of("a", 60, "b", 200));
        assertThat(atA).containsExactly(Optional.of(10), Optional.empty(), Optional.of(60));
    }

    @Test
    void readerOfTheSourceAndOfTheDerivedMapSeesThemAgree() {
        Signal<Optional<Integer>> value = values.at("a");
        Signal<Optional<Integer>> price = prices.at("a");
        graph.effect(() -> assertThat(counted(value.get())).isEqualTo(price.get()));
        graph.effect(() -> assertThat(counted(price.get())).isEqualTo(value.get()));

        prices.put("a", 20);

        assertThat(runs).hasValue(4);
    }

    @Test
    void staysRightWhileObserversComeAndGo() {
        assertThat(total.get()).isEqualTo(210);
        prices.put("a", 20);
        Effect observer = keepObserved(total);
        graph.batch(() -> {
            quantities.remove("b");
            observer.close();
        });
        quantities.put("c", 1);
        prices.put("c", 5);

        List<Integer> seen = valuesOf(total);
        prices.put("c", 6);

        assertThat(seen).containsExactly(25, 26);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rollsBackAndKeepsFollowingEveryKey(boolean observed) {
        observeIf(observed, total);
        assertThat(total.get()).isEqualTo(210);

        undone(() -> {
            quantities.remove("a");
            quantities.put("c", 1);
            prices.put("c", 1_000);
            threshold.set(500);
            assertThat(total.get()).isEqualTo(1_000);
        });
        assertThat(total.get()).isEqualTo(210);

        log.clear();
        prices.put("c", 7);
        prices.put("a", 20);
        assertThat(total.get()).isEqualTo(220);
        assertThat(log).doesNotContain("c");
    }

    @Test
    void firstReadInsideAnUndoneTransactionLeavesNoTrace() {
        undone(() -> {
            quantities.remove("a");
            assertThat(total.get()).isEqualTo(200);
        });

        assertThat(total.get()).isEqualTo(210);
    }

    @Test
    void pendingOrFailedKeySpreadsToTheWholeButNotToOtherKeys() {
        WritableSignal<Integer> rate = graph.pendingSignal();
        SignalMap<String, Integer> converted = quantities.mapValues((key, x) -> key.equals("a") ? x * rate.get() : x);
        List<Outcome<Optional<Integer>>> atA = outcomesOf(converted.at("a"));
        List<Outcome<Optional<Integer>>> atB = outcomesOf(converted.at("b"));
        List<Outcome<Integer>> sums =
                outcomesOf(converted.filter((key, x) -> true).fold(0, Integer::sum, (n, x) -> n - x));
        Signal<Map<String, Integer>> snapshot = converted.snapshot();
        assertThat(snapshot.outcome().get()).isEqualTo(pending());

        rate.set(10);
        rate.fail(boom);
        quantities.put("b", 3);
        assertThatThrownBy(snapshot::get).isSameAs(boom);
        quantities.remove("a");

        assertThat(atA).containsExactly(pending(), ready(Optional.of(10)), failed(boom), ready(Optional.empty()));
        assertThat(atB).containsExactly(ready(Optional.of(2)), ready(Optional.of(3)));
        assertThat(sums).containsExactly(pending(), ready(12), failed(boom), ready(3));
        assertThat(snapshot.get()).isEqualTo(Map.of("b", 3));
    }

    @Test
    void functionThatReturnsNullFailsItsKey() {
        SignalMap<String, Integer> broken = quantities.mapValues((key, x) -> key.equals("a") ? null : x);

        assertThatNullPointerException().isThrownBy(broken.at("a")::get).withMessageContaining("null");
        assertThat(broken.at("b").get()).contains(2);
    }

    @Test
    void functionThatReadsItsOwnKeyIsACycleThatEndsWithTheKey() {
        AtomicReference<SignalMap<String, Integer>> self = new AtomicReference<>();
        self.set(quantities.mapValues((key, x) -> {
            assertThat(runs.incrementAndGet())
                    .as("runs, which must come to an end")
                    .isLessThan(100);
            return key.equals("a") ? self.get().at("a").get().orElse(0) : x;
        }));
        Signal<Map<String, Integer>> snapshot = self.get().snapshot();
        keepObserved(snapshot);
        assertThatIllegalStateException().isThrownBy(snapshot::get).withMessageContaining(" -> ");

        quantities.remove("a");

        assertThat(snapshot.get()).isEqualTo(Map.of("b", 2));
    }

    @Test
    void subscriberWithoutDemandCostsNoRun() {
        TestSubscriber<Integer> subscriber = subscribe(total, 1);
        log.clear();

        prices.put("a", 20);
        quantities.put("a", 2);
        assertThat(log).isEmpty();
        subscriber.request(1);

        assertThat(log).containsExactly("a");
        assertThat(subscriber.getReceivedOnNext()).containsExactly(210, 240);
    }

    @Test
    void functionMayReadAnotherKeyOfItsOwnMap() {
        AtomicReference<SignalMap<String, Integer>> self = new AtomicReference<>();
        self.set(quantities.mapValues(
                (key, x) -> key.equals("a") ? x + self.get().at("b").get().orElse(0) : x));
        List<Map<String, Integer>> seen = valuesOf(self.get().snapshot());

        quantities.put("b", 5);

        assertThat(seen).containsExactly(Map.of("a", 3, "b", 2), Map.of("a", 6, "b", 5));
    }

    @Test
    void joinsInSeriesCostOneRunEach() {
        SignalMap<String, Integer> end = quantities;
        for (int i = 0; i < 12; i++) {
            SignalMap<String, Integer> previous = end;
            end = previous.mapValues(
                    (key, x) -> counted((x + previous.at(key).get().orElseThrow()) / 2));
        }
        List<Optional<Integer>> seen = valuesOf(end.at("a"));

        quantities.put("a", 5);

        assertThat(seen).containsExactly(Optional.of(1), Optional.of(5));
        assertThat(runs).hasValue(24);
    }

    @Test
    void mapThatABindCreatedBecomesInvalidWithItsRun() {
        List<SignalMap<String, Integer>> created = new ArrayList<>();
        List<Integer> seen = valuesOf(threshold.bind(t -> {
            created.add(quantities.mapValues((key, x) -> logged(t + key, x * t)));
            return created.get(t).fold(0, Integer::sum, (sum, x) -> sum - x);
        }));
        keepObserved(created.get(0).at("a"));
        log.clear();

        graph.batch(() -> {
            quantities.put("a", 5);
            threshold.set(1);
        });

        assertThat(seen).containsExactly(0, 7);
        assertThat(log).containsExactlyInAnyOrder("1a", "1b");
        assertThatIllegalStateException()
                .isThrownBy(created.get(0).snapshot()::get)
                .withMessageContaining("invalid");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void functionThatReadsItsOwnMapsTotalIsACycleThatABranchEnds(boolean observed) {
        AtomicReference<Signal<Integer>> sum = new AtomicReference<>();
        SignalMap<String, Integer> shares =
                quantities.mapValues((key, x) -> x > threshold.get() ? sum.get().get() : x);
        sum.set(shares.fold(0, Integer::sum, (n, x) -> n - x));
        Signal<Map<String, Integer>> snapshot = shares.snapshot();
        observeIf(observed, snapshot);

        for (int round = 0; round < 2; round++) {
            threshold.set(0);
            assertThatIllegalStateException().isThrownBy(snapshot::get).withMessageContaining(" -> ");
            threshold.set(10);
            assertThat(sum.get().get()).isEqualTo(3);
            assertThat(snapshot.get()).isEqualTo(Map.of("a", 1, "b", 2));
        }
    }

    @Test
    void keyThatFailedInAnUndoneTransactionLeavesNoTrace() {
        List<Outcome<Integer>> seen = outcomesOf(total);

        undone(() -> {
            quantities.put("c", 1);
            threshold.fail(boom);
            assertThatThrownBy(total::get).isSameAs(boom);
        });
        prices.put("a", 20);

        assertThat(seen).containsExactly(ready(210), ready(220));
    }
}
