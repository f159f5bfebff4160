package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** What the garbage collector may take, and what it must leave. */
class CollectionTest extends GraphFixture {
    final WritableSignal<Integer> source = graph.signal(0);
    final WritableSignalMap<String, Integer> prices = graph.signalMap();

    /** Makes a value that only the signal built by {@code use} refers to. */
    static WeakReference<Object> heldBy(Consumer<Object> use) {
        Object payload = new Object();
        use.accept(payload);
        return new WeakReference<>(payload);
    }

    static void assertCollected(Map<String, WeakReference<Object>> references) {
        Garbage.collect();
        Garbage.collect();
        assertThat(references)
                .allSatisfy((name, reference) ->
                        assertThat(reference.get()).as(name).isNull());
    }

    Map<String, WeakReference<Object>> everyKindOfDerivedSignal(Consumer<Signal<?>> use) {
        prices.put("a", 1);
        Map<String, Function<Object, Signal<?>>> kinds = new LinkedHashMap<>();
        kinds.put("computed", payload -> graph.computed(() -> List.of(source.get(), payload)));
        kinds.put("chain", payload -> source.map(x -> payload).map(x -> 1));
        kinds.put("cutoff", payload -> source.map(x -> payload).cutoff(Equality.natural()));
        kinds.put("bind", payload -> source.bind(x -> source.map(y -> payload)));
        kinds.put("linked", payload -> graph.linked(() -> List.of(source.get(), payload)));
        kinds.put("fold", payload -> graph.fold(List.of(source), payload, (sum, x) -> sum, (sum, x) -> sum));
        kinds.put("at", payload -> prices.at("a").map(x -> payload));
        kinds.put(
                "mapValues",
                payload -> prices.mapValues((key, x) -> List.of(source.get(), payload))
                        .snapshot());
        kinds.put(
                "filter",
                payload ->
                        prices.filter((key, x) -> !payload.equals(source.get())).at("a"));
        kinds.put("map fold", payload -> prices.fold(payload, (sum, x) -> sum, (sum, x) -> sum));
        kinds.put("expert", payload -> {
            ExpertNode<Object> node = graph.expert(() -> payload);
            node.addDependency(source, x -> {});
            return node;
        });
        Map<String, WeakReference<Object>> references = new LinkedHashMap<>();
        kinds.forEach((kind, build) -> references.put(kind, heldBy(payload -> use.accept(build.apply(payload)))));
        return references;
    }

    @Test
    void derivedSignalThatWasOnlyReadIsCollected() {
        assertCollected(everyKindOfDerivedSignal(Signal::get));
    }

    @Test
    void derivedSignalIsCollectedOnceItsObserverHasClosed() {
        assertCollected(everyKindOfDerivedSignal(signal -> {
            Effect observer = keepObserved(signal);
            source.update(x -> x + 1);
            observer.close();
        }));
    }

    @Test
    void derivedSignalReadInAnUndoneTransactionIsCollected() {
        assertCollected(everyKindOfDerivedSignal(signal -> undone(() -> {
            source.set(1);
            signal.get();
        })));
    }

    @Test
    void branchThatAnEffectHasLeftIsCollected() {
        WritableSignal<Signal<?>> current = graph.signal(source);
        graph.effect(() -> current.get().get());
        WeakReference<Object> branch = heldBy(payload -> current.set(source.map(x -> payload)));

        current.set(source);

        Garbage.awaitCollected(branch);
    }

    @Test
    void effectsSubscriptionsAndHandlersLiveWithoutTheirHandles() {
        Signal<Integer> doubled = source.map(x -> x * 2);
        graph.effect(() -> log.add("effect " + doubled.get()));
        graph.watch(() -> log.add("watch " + source.get()), Watch::run);
        Flux.from(StreamSignals.toPublisher(source.map(x -> x * 3))).subscribe(x -> log.add("subscriber " + x));
        graph.observe(source.map(x -> x * 4)).onUpdate(update -> log.add("handler"));
        log.clear();

        Garbage.collect();
        graph.stabilize();
        source.set(1);

        assertThat(log).containsExactlyInAnyOrder("effect 2", "watch 1", "subscriber 3", "handler");
    }

    @Test
    void closedEffectIsNotKeptByItsOwner() {
        AtomicReference<WeakReference<Object>> body = new AtomicReference<>();

        Scope scope = graph.scope(() -> body.set(heldBy(
                payload -> graph.effect(() -> assertThat(source.get()).isNotEqualTo(payload))
                        .close())));

        Garbage.awaitCollected(body.get());
        scope.close();
    }

    @Test
    void replacedAndUndoneValuesAreNotKept() {
        WritableSignal<Object> cell = graph.signal("start");
        keepObserved(cell.map(List::of));
        WritableSignalMap<String, Object> map = graph.signalMap();
        keepObserved(map.mapValues((key, x) -> x).fold(0, (n, x) -> n + 1, (n, x) -> n - 1));
        Map<String, WeakReference<Object>> references = new LinkedHashMap<>();

        references.put("replaced", heldBy(cell::set));
        references.put("replaced in a transaction", heldBy(payload -> graph.transaction(() -> cell.set(payload))));
        graph.transaction(() -> cell.set("end"));
        references.put("undone", heldBy(payload -> undone(() -> cell.set(payload))));
        references.put("removed from a map", heldBy(payload -> map.put("a", payload)));
        map.remove("a");
        references.put("undone in a map", heldBy(payload -> undone(() -> map.put("b", payload))));

        assertCollected(references);
    }

    @Test
    void askingAboutAKeyLeavesNothingBehind() {
        WritableSignalMap<Object, Integer> map = graph.signalMap();
        SignalMap<Object, Integer> derived = map.mapValues((key, x) -> x);
        keepObserved(derived.snapshot());
        Map<String, WeakReference<Object>> keys = new LinkedHashMap<>();

        keys.put("asked", heldBy(map::at));
        keys.put("read", heldBy(key -> map.at(key).get()));
        keys.put("observed", heldBy(key -> keepObserved(map.at(key)).close()));
        keys.put(
                "observed in a derived map",
                heldBy(key -> keepObserved(derived.at(key)).close()));
        keys.put("put and removed", heldBy(key -> {
            map.put(key, 1);
            keepObserved(derived.at(key)).close();
            map.remove(key);
        }));

        assertCollected(keys);
    }

    @Test
    void droppedObservationWithoutAHandlerIsReleased() {
        graph.observe(source.map(x -> counted(x)));

        Garbage.collectUntil(() -> {
            graph.stabilize();
            runs.set(0);
            source.update(x -> x + 1);
            return runs.get() == 0;
        });

        assertThat(graph.stats().becameUnobserved()).isEqualTo(graph.stats().becameObserved());
    }

    @Test
    void observationThatIsKeptSurvivesACollection() {
        Observation<Integer> observation = graph.observe(source.map(x -> x * 2));

        Garbage.collect();
        graph.stabilize();
        source.set(1);

        assertThat(observation.value()).isEqualTo(2);
    }

    @Test
    void droppedGraphIsCollectedWithItsEffects() {
        WeakReference<Object> body = heldBy(payload -> {
            SignalGraph dropped = SignalGraph.create();
            WritableSignal<Object> cell = dropped.signal(0);
            dropped.effect(cell::get);
            dropped.observe(cell).onUpdate(update -> {});
            dropped.batch(() -> dropped.post(() -> cell.set(payload)));
        });

        Garbage.awaitCollected(body);
    }
}
