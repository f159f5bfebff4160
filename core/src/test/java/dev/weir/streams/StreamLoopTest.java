package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Mono;

/** Functions that create the stream which they read. */
class StreamLoopTest extends LookupTestBase {
    enum Creation {
        TO_SIGNAL,
        WITH_AN_INITIAL_VALUE,
        LAZY,
        SWITCH_MAP,
        LOADER,
        MAPPED,
        IN_A_BIND
    }

    private String createAndRead(Creation creation) {
        return switch (creation) {
            case TO_SIGNAL -> bridge.toSignal(graph, backend.apply("k")).get();
            case WITH_AN_INITIAL_VALUE ->
                bridge.toSignal(graph, backend.apply("k"), "…").get();
            case LAZY -> lazy(backend.apply("k")).get();
            case SWITCH_MAP -> bridge.switchMap(key, backend).orElse("…").get();
            case LOADER -> bridge.loader(backend).into(graph).at("k").get();
            case MAPPED ->
                bridge.toSignal(graph, backend.apply("k")).map(String::trim).get();
            case IN_A_BIND ->
                key.bind(k -> bridge.toSignal(graph, backend.apply(k))).get();
        };
    }

    private void assertStopped(Probe<?> probe) {
        pass(10_000);
        assertThat(probe.error())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("loader", "switchMap", "bindEach");
        assertThat(backend.calls()).hasSizeBetween(2, 5);
        assertThat(backend.inFlight()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aComputedIsStopped(Creation creation) {
        assertStopped(follow(graph.computed(() -> createAndRead(creation))));
    }

    @ParameterizedTest
    @EnumSource
    void theFunctionOfAKeyIsStopped(Creation creation) {
        WritableSignalMap<Integer, Integer> map = graph.signalMap();
        map.put(1, 1);

        assertStopped(follow(map.mapValues((k, v) -> createAndRead(creation)).snapshot()));
    }

    @Test
    void theStreamsAreClosedAndTheFunctionTriesAgainWhenWhatItReadFirstChanges() {
        Emitter<String> upstream = emitter();
        upstream.afterSubscribe(() -> upstream.emit("at once"));
        Signal<String> looping = graph.computed(
                () -> key.get().equals("a") ? bridge.toSignal(graph, upstream).get() : "fine");
        follow(looping.outcome());
        assertThat(failureOf(looping)).isInstanceOf(IllegalStateException.class);
        assertThat(upstream.live()).isZero();

        key.set("b");

        assertThat(looping.get()).isEqualTo("fine");
    }

    @Test
    void aFunctionThatCachesAChainOfStreamsGoesOn() {
        Map<String, Signal<String>> cache = new HashMap<>();
        backend.answers(k -> Mono.just(k + "."));
        Probe<String> probe = follow(graph.computed(() -> {
            String cursor = "";
            while (cursor.length() < 10) {
                cursor = cache.computeIfAbsent(cursor, k -> bridge.toSignal(graph, backend.apply(k)))
                        .get();
            }
            return cursor;
        }));

        pass(1_000);

        probe.assertLive("..........");
    }

    @Test
    void aFunctionThatCachesAStreamForEachKeyGoesOnThoughItIsPulledOnlyAfterBothHaveChanged() {
        Map<String, Signal<String>> cache = new HashMap<>();
        Signal<String> cached = graph.computed(() -> cache.computeIfAbsent(
                        key.get(), k -> bridge.toSignal(graph, backend.apply(k), "…"))
                .get());

        for (int round = 0; round < 20; round++) {
            key.set("key " + round);
            assertThat(cached.get()).isEqualTo("…");
            pass(100);
        }
    }

    @Test
    void theFunctionOfAKeyThatCachesAStreamForEachValueGoesOnLikewise() {
        Map<Integer, Signal<String>> cache = new HashMap<>();
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Signal<Map<String, String>> rows = map.mapValues((k, value) -> cache.computeIfAbsent(
                                value, v -> bridge.toSignal(graph, backend.apply(v), "…"))
                        .get())
                .snapshot();

        for (int round = 0; round < 20; round++) {
            map.put("k", round);
            assertThat(rows.get()).containsEntry("k", "…");
            pass(100);
        }
    }

    @Test
    void anEffectMayPoll() {
        graph.effect(() -> createAndRead(Creation.WITH_AN_INITIAL_VALUE));

        pass(2_000);

        assertThat(backend.calls()).hasSize(21);
    }

    @Test
    void buildingAKeyThatComesAndGoesWithinABatchIsNoLoop() {
        WritableSignalMap<Integer, String> map = graph.signalMap();
        Signal<Optional<String>> row =
                map.bindEach((k, value) -> bridge.switchMap(value, backend)).at(1);
        Signal<String> shown = row.map(Optional::orElseThrow);
        for (int i = 0; i < 3; i++) {
            graph.batch(() -> {
                map.put(1, "x");
                assertPending(shown);
                map.remove(1);
            });
        }

        map.put(1, "y");
        Probe<String> probe = follow(shown);
        pass(100);

        probe.assertLive("y1");
    }

    @Test
    void aFunctionThatBuildsAWholePipelineOnAStreamIsStopped() {
        WritableSignalMap<Integer, String> map = graph.signalMap();
        map.put(1, "x");
        Probe<Integer> probe = follow(graph.computed(() -> map.bindEach((k, value) -> bridge.switchMap(value, backend))
                .filter((k, name) -> !name.isEmpty())
                .mapValues((k, name) -> name.length())
                .groupBy((k, length) -> length)
                .group(2)
                .size()
                .map(size -> -size)
                .get()));

        pass(2_000);

        assertThat(probe.error()).hasMessageContaining("creates a stream");
        assertThat(backend.calls()).hasSizeLessThanOrEqualTo(5);
    }
}
