package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Equality;
import dev.weir.Signal;
import dev.weir.Signals;
import dev.weir.Watch;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Backend;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What stays connected while a function waits for one of its inputs. */
class WaitingTest extends LookupTestBase {
    private final Emitter<String> upstream = emitter();
    private final Signal<String> ticker =
            bridge.source(upstream).initial("t").whileObserved().into(graph);

    enum Reader {
        COMPUTED,
        EFFECT,
        WATCH,
        MAP_FUNCTION,
        KEY_FUNCTION,
        NESTED_COMPUTED
    }

    /** Starts to observe the function, and returns what ends that. */
    private Runnable observe(Reader reader, Supplier<String> function, List<String> seen) {
        Runnable body = () -> seen.add(function.get());
        return switch (reader) {
            case COMPUTED -> follow(graph.computed(function)).afterNext(seen::add)::cancel;
            case EFFECT -> graph.effect(body)::close;
            case WATCH -> graph.watch(body, Watch::run)::close;
            case MAP_FUNCTION ->
                follow(graph.signal(0).map(n -> function.get())).afterNext(seen::add)::cancel;
            case NESTED_COMPUTED ->
                follow(graph.computed(graph.computed(function)::get)).afterNext(seen::add)::cancel;
            case KEY_FUNCTION -> {
                WritableSignalMap<Integer, Integer> map = graph.signalMap();
                map.put(1, 1);
                yield follow(map.mapValues((k, v) -> function.get()).snapshot()).afterNext(all -> seen.add(all.get(1)))
                        ::cancel;
            }
        };
    }

    @Test
    void combinedLookupsStartTogether() {
        Signal<String> second = bridge.switchMap(graph.signal("b"), backend);
        Signal<String> third = bridge.switchMap(graph.signal("c"), backend);

        readTaking(100, lookup.combine(second, String::concat).combine(third, String::concat));
        readTaking(100, Signals.combine(lookup, second, third, (a, b, c) -> a + b + c));
    }

    @Test
    void aCombinationObservesInputsBehindAFailedOneAndHasTheStateOfTheFirstThatIsNotReady() {
        WritableSignal<String> first = graph.pendingSignal();
        WritableSignal<String> failed = graph.signal("");
        failed.fail(boom);
        Signal<String> all = Signals.combine(first, failed, ticker, (a, b, c) -> a + b + c);
        follow(all.outcome());
        assertPending(all);

        first.set("");

        assertThat(failureOf(all)).isSameAs(boom);
        assertThat(upstream.live()).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void aReloadOfOneInputDoesNotDisconnectTheNext(Reader reader) {
        List<String> seen = new ArrayList<>();
        observe(reader, () -> lookup.get() + ticker.get(), seen);
        pass(100);

        key.set("b");
        upstream.emit("u");
        pass(100);

        assertThat(seen).containsExactly("a1t", "b2u");
        assertThat(upstream.subscriptions()).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void aSlowLookupAnswersBehindOneThatKeepsReloading(Reader reader) {
        Backend slow = backend(1_500);
        Signal<String> second = bridge.switchMap(graph.signal("s"), slow);
        List<String> seen = new ArrayList<>();
        observe(reader, () -> lookup.get() + second.get(), seen);

        pass(1_000);
        key.set("b");
        pass(600);

        assertThat(seen).containsExactly("b2s1");
        assertThat(slow.calls()).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource
    void whatIsHeldIsReleasedWhenNothingObservesTheFunction(Reader reader) {
        Runnable stop = observe(reader, () -> lookup.get() + ticker.get(), new ArrayList<>());
        pass(100);
        key.set("b");

        stop.run();

        assertThat(upstream.live()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void whatIsHeldIsReleasedByARunThatFinishesWithoutIt(Reader reader) {
        observe(reader, () -> lookup.get().startsWith("a") ? ticker.get() : "other", new ArrayList<>());
        pass(100);
        key.set("b");
        assertThat(upstream.live()).isOne();

        pass(100);

        assertThat(upstream.live()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void ofTheRunsThatEndPendingOnlyTheLatestOfTheLongestIsKept(Reader reader) {
        Map<String, Emitter<String>> streams = new TreeMap<>();
        Lookups<String, String> cache = bridge.<String, String>loader(
                        k -> streams.computeIfAbsent(k, unused -> emitter()))
                .into(graph);
        observe(reader, () -> cache.at(key.get()).get(), new ArrayList<>());

        key.set("b");
        streams.get("b").emit("finished");
        List.of("c", "d", "e").forEach(key::set);

        assertThat(streams.keySet().stream().filter(k -> streams.get(k).live() > 0))
                .containsExactly("b", "e");
    }

    @Test
    void aHeldSourceIsNoDependency() {
        AtomicInteger runs = new AtomicInteger();
        Signal<String> behind = counted(ticker, runs).cutoff(Equality.natural());
        follow(graph.computed(() -> lookup.get() + behind.get()));
        pass(100);
        key.set("b");

        upstream.emit("u");

        assertThat(runs).hasValue(1);
        assertThat(upstream.live()).isOne();
    }

    @Test
    void aWaitingFunctionPassesOnWhatItHoldsToOneThatWaitsInFrontOfIt() {
        WritableSignal<String> outerKey = graph.signal("o");
        Signal<String> outer = bridge.switchMap(outerKey, backend(10));
        Signal<String> inner = graph.computed(() -> lookup.get() + ticker.get());
        Probe<String> probe = follow(graph.computed(() -> outer.get() + inner.get()));
        pass(110);

        key.set("b");
        outerKey.set("p");
        pass(10);
        outerKey.set("q");
        pass(90);

        probe.assertLive("o1a1t", "q3b2t");
        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void aHeldSwitchMapStillCancelsThePublisherThatItLeavesWhenItIsPulled() {
        WritableSignal<String> secondKey = graph.signal("x");
        Signal<String> second = bridge.switchMap(secondKey, k -> upstream);
        follow(graph.computed(() -> lookup.get() + second.get()));
        pass(100);
        key.set("b");
        secondKey.set("y");
        assertThat(upstream.live()).isOne();

        assertPending(second);

        assertThat(upstream.live()).isZero();
    }

    @Test
    void anUndoneRunTakesNoHoldAway() {
        WritableSignal<Boolean> off = graph.signal(false);
        Signal<String> both = graph.computed(() -> off.get() ? "off" : lookup.get() + ticker.get());
        follow(both);
        pass(100);
        key.set("b");

        undone(() -> {
            off.set(true);
            both.get();
        });

        assertThat(upstream.live()).isOne();
    }

    @Test
    void whatAFunctionReadBeforeItWasObservedIsNotStartedByAHold() {
        WritableSignal<String> gate = graph.signal("open");
        Signal<String> first = gate.bind(state -> state.equals("open") ? gate : lookup);
        Signal<String> both = graph.computed(() -> first.get() + ticker.get());
        follow(both).cancel();
        gate.set("waiting");

        follow(both);

        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void aBindThatTurnsToAPendingSignalLeavesTheOther() {
        WritableSignal<Boolean> first = graph.signal(true);
        follow(first.bind(isFirst -> isFirst ? ticker : lookup));

        first.set(false);

        assertThat(upstream.live()).isZero();
    }

    @Test
    void whatBindEachBuiltOutlastsAWaitAndIsClosedAfterIt() {
        Backend slow = backend(1_500);
        List<Integer> closed = new ArrayList<>();
        WritableSignalMap<Integer, String> map = graph.signalMap();
        map.put(1, "x");
        Signal<Map<Integer, String>> rows = map.bindEach((k, value) -> {
                    graph.onCleanup(() -> closed.add(k));
                    return bridge.switchMap(value, slow);
                })
                .snapshot();
        Probe<String> probe = follow(graph.computed(() -> lookup.get() + rows.get()));

        pass(1_000);
        key.set("b");
        pass(600);
        probe.assertLive("b2{1=x1}");
        key.set("c");
        assertThat(closed).isEmpty();
        probe.cancel();

        assertThat(closed).containsExactly(1);
        assertThat(slow.calls()).containsExactly("x");
    }
}
