package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.patches;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;

/** A signal map as a stream of changes. */
class PatchesTest extends StreamTestBase {
    private final WritableSignalMap<String, Integer> map = graph.signalMap();

    /** Each patch as its sorted entries, then its removed keys: "a=1 b=2 -c". */
    private static List<String> texts(Probe<MapPatch<String, Integer>> probe) {
        return probe.values().stream()
                .map(patch -> Stream.concat(
                                patch.updated().entrySet().stream()
                                        .map(Object::toString)
                                        .sorted(),
                                patch.removed().stream().sorted().map(key -> "-" + key))
                        .toList())
                .map(parts -> String.join(" ", parts))
                .toList();
    }

    @Test
    void sendsTheWholeMapAndThenWhatChanged() {
        map.put("a", 1);
        map.put("b", 2);
        Probe<MapPatch<String, Integer>> probe = eager(patches(map));

        map.put("c", 3);
        map.put("a", 4);
        map.remove("b");

        assertThat(texts(probe)).containsExactly("a=1 b=2", "c=3", "a=4", "-b");
    }

    @Test
    void anEmptyMapIsSentAsAnEmptyFirstPatch() {
        assertThat(texts(eager(patches(map)))).containsExactly("");
    }

    @Test
    void theFirstPatchIsTheMapAtTheFirstRequestAndRemovesNothing() {
        map.put("a", 1);
        Probe<MapPatch<String, Integer>> probe = paused(patches(map));
        map.remove("a");
        map.put("b", 2);

        assertThat(texts(probe.request(9))).containsExactly("b=2");
    }

    @Test
    void aBatchIsOnePatchAndWhatChangesNothingIsNone() {
        map.put("a", 1);
        Probe<MapPatch<String, Integer>> probe = eager(patches(map));

        map.put("a", 1);
        map.remove("absent");
        undone(() -> map.put("b", 2));
        graph.batch(() -> {
            map.remove("a");
            map.put("a", 1);
        });
        graph.batch(() -> {
            map.put("c", 3);
            map.remove("a");
        });

        assertThat(texts(probe)).containsExactly("a=1", "c=3 -a");
    }

    @Test
    void mergesKeyByKeyWhileThereIsNoDemand() {
        Stream.of("changed", "removed", "replaced", "restored").forEach(key -> map.put(key, 0));
        Probe<MapPatch<String, Integer>> probe = subscribe(patches(map), 1);

        map.put("changed", 1);
        map.put("changed", 2);
        map.put("removed", 1);
        map.remove("removed");
        map.remove("replaced");
        map.put("replaced", 3);
        map.put("restored", 1);
        map.put("restored", 0);
        map.put("fleeting", 1);
        map.remove("fleeting");

        assertThat(texts(probe.request(9))).hasSize(2).endsWith("changed=2 replaced=3 -removed");
    }

    @Test
    void changesThatCancelOutSendNothingAndUseNoDemand() {
        Probe<MapPatch<String, Integer>> probe = subscribe(patches(map), 1);
        map.put("a", 1);
        map.remove("a");

        probe.request(1);
        map.put("b", 2);

        assertThat(texts(probe)).containsExactly("", "b=2");
    }

    @Test
    void eachSubscriberGetsWhatChangedSinceItsOwnLastPatch() {
        Publisher<MapPatch<String, Integer>> publisher = patches(map);
        Probe<MapPatch<String, Integer>> fast = eager(publisher);
        Probe<MapPatch<String, Integer>> slow = subscribe(publisher, 1);

        map.put("a", 1);
        map.put("b", 2);

        assertThat(texts(fast)).containsExactly("", "a=1", "b=2");
        assertThat(texts(slow.request(1))).containsExactly("", "a=1 b=2");
        assertThat(texts(eager(publisher))).containsExactly("a=1 b=2");
    }

    @Test
    void changesThatAPausedSubscriberMissedSurviveAnUndoneTransaction() {
        SignalMap<String, Integer> doubled = map.mapValues((key, n) -> n * 2);
        Probe<MapPatch<String, Integer>> probe = subscribe(patches(doubled), 1);
        map.put("a", 1);

        undone(() -> {
            map.put("b", 2);
            doubled.snapshot().get();
        });

        assertThat(texts(probe.request(9))).containsExactly("", "a=2");
    }

    @Test
    void aPatchCannotBeChangedAndDoesNotChange() {
        map.put("a", 1);
        Probe<MapPatch<String, Integer>> probe = eager(patches(map));
        MapPatch<String, Integer> first = probe.last();

        map.remove("a");

        assertThat(first.updated()).isEqualTo(Map.of("a", 1));
        assertThatThrownBy(() -> first.updated().clear()).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> probe.last().removed().clear()).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aDerivedMapComputesOnlyChangedKeysAndOnlyOnDemand() {
        IntStream.range(0, 100).forEach(n -> map.put("k" + n, n));
        AtomicInteger runs = new AtomicInteger();
        Probe<MapPatch<String, Integer>> probe = subscribe(
                patches(map.mapValues((key, n) -> {
                    runs.incrementAndGet();
                    return n;
                })),
                1);
        IntStream.range(0, 50).forEach(n -> map.put("k7", -n));
        assertThat(runs).hasValue(100);

        assertThat(texts(probe.request(1))).endsWith("k7=-49");
        assertThat(runs).hasValue(101);
    }

    @Test
    void aFilterSendsKeysAsTheyEnterAndLeave() {
        WritableSignal<Integer> least = graph.signal(2);
        map.put("a", 1);
        map.put("b", 2);
        Probe<MapPatch<String, Integer>> probe = eager(patches(map.filter((key, n) -> n >= least.get())));

        map.put("c", 0);
        least.set(1);
        map.put("b", 0);

        assertThat(texts(probe)).containsExactly("b=2", "a=1", "-b");
    }

    @Test
    void aPendingKeyHoldsThePatchBackAndNoChangeIsLost() {
        WritableSignal<Integer> rate = graph.pendingSignal();
        Probe<MapPatch<String, Integer>> probe =
                eager(patches(map.mapValues((key, n) -> key.equals("fx") ? n * rate.get() : n)));

        map.put("fx", 2);
        map.put("a", 1);
        rate.set(10);

        assertThat(texts(probe)).containsExactly("", "a=1 fx=20");
    }

    @Test
    void aFailedKeyEndsTheSubscriptionAndANewOneStartsFromTheWholeMap() {
        Publisher<MapPatch<String, Integer>> publisher = patches(map.mapValues((key, n) -> 10 / n));
        map.put("a", 1);
        Probe<MapPatch<String, Integer>> probe = eager(publisher);

        map.put("b", 0);
        map.put("b", 2);

        assertThat(probe.error()).isInstanceOf(ArithmeticException.class);
        assertThat(texts(eager(publisher))).containsExactly("a=10 b=5");
    }

    @Test
    void bufferKeepsThePatchOfEveryTurnAlsoEqualOnes() {
        Probe<MapPatch<String, Integer>> probe = paused(patches(map, buffer(8)));

        map.put("a", 1);
        map.remove("a");
        map.put("a", 1);

        assertThat(texts(probe.request(9))).containsExactly("", "a=1", "-a", "a=1");
    }

    @Test
    void aPaceMergesThePatchesOfAPeriod() {
        Probe<MapPatch<String, Integer>> probe = eager(bridge.patches(map, atMostEvery(Duration.ofMillis(100))));

        map.put("a", 1);
        map.put("b", 2);
        library.advanceMillis(100);

        assertThat(texts(probe)).containsExactly("", "a=1 b=2");
    }

    @Test
    void patchesPulledWhileTheSubscriberWaitsBehindAnotherAreNotLost() {
        Probe<MapPatch<String, Integer>> first = eager(patches(map));
        Probe<MapPatch<String, Integer>> second = eager(patches(map));
        first.afterNext(patch -> map.put("b", 2));

        map.put("a", 1);

        assertThat(replay(second)).isEqualTo(Map.of("a", 1, "b", 2));
    }

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(1_000), atMostEvery(Duration.ofMillis(3)));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void replayingThePatchesAlwaysGivesTheMap(Delivery delivery) {
        SignalMap<String, Integer> derived = map.filter((key, n) -> n > 0).mapValues((key, n) -> n / 2);
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Probe<MapPatch<String, Integer>> probe = paused(bridge.patches(derived, delivery));
            for (int step = 0; step < 60; step++) {
                String key = "k" + random.nextInt(4);
                switch (random.nextInt(7)) {
                    case 0 -> probe.request(1);
                    case 1 -> map.remove(key);
                    case 2 -> library.advanceMillis(2);
                    case 3 ->
                        undone(() -> {
                            map.put(key, 9);
                            derived.snapshot().get();
                        });
                    default -> map.put(key, random.nextInt(5));
                }
            }
            probe.request(1_000);
            library.advanceMillis(10);
            probe.cancel();

            assertThat(replay(probe))
                    .as("seed %d", seed)
                    .isEqualTo(derived.snapshot().get());
        }
    }

    @Test
    void aKeyThatStaysChangedIsSentAlthoughTheOneChangedBeforeItCameBack() {
        map.put("a", 1000);
        map.put("b", 1000);
        Probe<MapPatch<String, Integer>> probe = subscribe(patches(map), 1);
        map.put("a", 2000);
        map.put("b", 2000);
        map.put("a", 1000);

        probe.request(1);

        assertThat(texts(probe)).containsExactly("a=1000 b=1000", "b=2000");
    }

    @Test
    void severalKeysThatCameBackToEqualValuesSendNothing() {
        List<String> keys = List.of("a", "b", "c");
        keys.forEach(key -> map.put(key, 1000));
        Probe<MapPatch<String, Integer>> probe = subscribe(patches(map), 1);
        keys.forEach(key -> map.put(key, 2000));
        keys.forEach(key -> map.put(key, 1000));

        probe.request(1);

        assertThat(texts(probe)).containsExactly("a=1000 b=1000 c=1000");
    }

    @ParameterizedTest
    @CsvSource({"0,1", "0,2", "1,0", "1,2", "2,0", "2,1"})
    void theSubscriberThatStaysGetsOnlyChangesInWhateverOrderTheOthersLeave(int first, int second) {
        map.put("a", 1);
        List<Probe<MapPatch<String, Integer>>> probes =
                Stream.generate(() -> eager(patches(map))).limit(3).toList();
        probes.get(first).cancel();
        probes.get(second).cancel();

        map.put("b", 2);

        assertThat(texts(probes.get(3 - first - second))).containsExactly("a=1", "b=2");
    }

    /** Applies the patches in order, and checks that each says only what is new. */
    private static Map<String, Integer> replay(Probe<MapPatch<String, Integer>> probe) {
        Map<String, Integer> copy = new HashMap<>();
        for (MapPatch<String, Integer> patch : probe.values()) {
            patch.removed().forEach(key -> assertThat(copy.remove(key)).isNotNull());
            patch.updated().forEach((key, n) -> assertThat(copy.put(key, n)).isNotEqualTo(n));
        }
        return copy;
    }
}
