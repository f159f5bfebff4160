package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Signals whose edges are managed by hand. */
class ExpertNodeTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(1);
    final WritableSignal<Integer> b = graph.signal(10);
    final Map<String, Integer> latest = new HashMap<>();

    final ExpertNode<Integer> sum = graph.expert(() ->
                    logged("sum", latest.values().stream().mapToInt(x -> x).sum()))
            .named("sum");

    ExpertNode.Dependency follow(String name, Signal<Integer> signal) {
        return sum.addDependency(signal, x -> latest.put(name, logged(name + "=" + x, x)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onChangeOfJustTheChangedDependenciesRunsBeforeTheFunction(boolean observed) {
        follow("a", a);
        follow("b", b);
        assertThat(log).isEmpty();
        observeIf(observed, sum);
        assertThat(sum.get()).isEqualTo(11);
        assertThat(log).containsExactlyInAnyOrder("a=1", "b=10", "sum").endsWith("sum");
        log.clear();

        graph.batch(() -> {
            b.set(15);
            b.set(20);
        });

        assertThat(sum.get()).isEqualTo(21);
        assertThat(log).containsExactly("b=20", "sum");
    }

    @Test
    void dependencyThatDidNotReallyChangeRunsNothing() {
        follow("a", a.map(x -> x / 10));
        keepObserved(sum);
        log.clear();

        a.set(2);

        assertThat(log).isEmpty();
    }

    @Test
    void dependenciesCanBeAddedAndRemovedWhileObserved() {
        List<Integer> seen = valuesOf(sum);

        ExpertNode.Dependency onA = follow("a", a.map(x -> counted(x)));
        follow("b", b);
        graph.batch(() -> {
            a.set(2);
            latest.remove("a");
            onA.remove();
        });
        onA.remove();
        a.set(3);

        assertThat(seen).containsExactly(0, 1, 11, 10);
        assertThat(runs).hasValue(1);
    }

    @Test
    void sameSignalMayBeAddedTwice() {
        ExpertNode.Dependency first = follow("first", a);
        follow("second", a);
        keepObserved(sum);

        first.remove();
        a.set(5);

        assertThat(latest).isEqualTo(Map.of("first", 1, "second", 5));
    }

    @Test
    void onChangeMayRewireTheNode() {
        WritableSignal<Signal<Integer>> chosen = graph.signal(a);
        AtomicReference<ExpertNode.Dependency> current = new AtomicReference<>();
        sum.addDependency(chosen, signal -> {
            Optional.ofNullable(current.getAndSet(follow("chosen", signal))).ifPresent(ExpertNode.Dependency::remove);
        });
        List<Integer> seen = valuesOf(sum);

        chosen.set(b);
        a.set(2);
        b.set(20);

        assertThat(seen).containsExactly(1, 10, 20);
    }

    @Test
    void functionAndOnChangeAreUntracked() {
        ExpertNode<Integer> node = graph.expert(() -> counted(b.get()));
        node.addDependency(a, x -> b.get());
        keepObserved(node);

        b.set(20);

        assertThat(node.get()).isEqualTo(10);
        assertThat(runs).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void makeStaleRunsTheFunctionOnceMore(boolean observed) {
        Signal<Integer> reader = sum.map(x -> x);
        observeIf(observed, reader);
        assertThat(reader.get()).isZero();
        latest.put("outside", 7);

        graph.batch(() -> {
            sum.makeStale();
            sum.makeStale();
        });

        assertThat(reader.get()).isEqualTo(7);
        assertThat(log).containsExactly("sum", "sum");
    }

    @Test
    void invalidatedNodeFailsByNameForGoodAndLetsGoOfItsDependencies() {
        follow("a", a.map(x -> counted(x)));
        List<Update<Integer>> updates = new ArrayList<>();
        graph.observe(sum).onUpdate(updates::add);
        Signal<Integer> reader = sum.map(x -> x);
        assertThat(reader.get()).isEqualTo(1);

        sum.invalidate();
        sum.invalidate();
        sum.makeStale();
        a.set(2);

        assertThatIllegalStateException().isThrownBy(reader::get).withMessageContainingAll("sum", "invalid");
        assertThat(updates).containsExactly(new Update.Initialized<>(1), new Update.Invalidated<>());
        assertThat(runs).hasValue(1);
    }

    @Test
    void observabilityAlternatesAndStartsWithTrue() {
        List<Boolean> changes = new ArrayList<>();
        sum.onObservabilityChange(changes::add);
        sum.get();
        assertThat(changes).isEmpty();

        Effect first = keepObserved(sum);
        Effect second = keepObserved(sum.map(x -> x));
        first.close();
        assertThat(changes).containsExactly(true);
        second.close();
        keepObserved(sum);
        graph.close();

        assertThat(changes).containsExactly(true, false, true, false);
    }

    @Test
    void observabilityListenerAddedLateStartsWithTrueToo() {
        List<Boolean> changes = new ArrayList<>();
        Effect observer = keepObserved(sum);

        sum.onObservabilityChange(changes::add);
        observer.close();

        assertThat(changes).containsExactly(true, false);
    }

    @Test
    void observabilityListenerMayMakeTheNodeStale() {
        sum.onObservabilityChange(observed -> {
            latest.put("connected", observed ? 1 : 0);
            sum.makeStale();
        });

        assertThat(valuesOf(sum)).endsWith(1);
    }

    @Test
    void pendingOrFailedDependencySpreadsAndMissedChangesAreMadeUp() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        follow("waiting", waiting);
        follow("a", a);
        List<Outcome<Integer>> seen = outcomesOf(sum);

        waiting.set(100);
        waiting.fail(boom);
        a.set(2);
        waiting.set(100);

        assertThat(seen).containsExactly(pending(), ready(101), failed(boom), ready(102));
    }

    @Test
    void removingAFailedDependencyEndsTheFailure() {
        a.fail(boom);
        ExpertNode.Dependency onA = follow("a", a);
        List<Outcome<Integer>> seen = outcomesOf(sum);

        onA.remove();

        assertThat(seen).containsExactly(failed(boom), ready(0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onChangeIsToldOfTheRestoredValueAfterARollback(boolean observed) {
        follow("a", a);
        follow("b", b);
        observeIf(observed, sum);
        assertThat(sum.get()).isEqualTo(11);

        undone(() -> {
            a.set(2);
            assertThat(sum.get()).isEqualTo(12);
        });
        assertThat(sum.get()).isEqualTo(11);
        b.set(20);

        assertThat(sum.get()).isEqualTo(21);
    }

    @Test
    void dependencyOnItsOwnReaderIsACycleThatRemovingEnds() {
        Signal<Integer> reader = sum.map(x -> x).named("reader");
        keepObserved(reader);

        ExpertNode.Dependency loop = follow("loop", reader);
        assertThatIllegalStateException().isThrownBy(sum::get).withMessageContainingAll("sum -> ", "reader -> ");
        loop.remove();

        assertThat(reader.get()).isZero();
    }

    @Test
    void subscriberWithoutDemandCostsNoCall() {
        follow("a", a);
        TestSubscriber<Integer> subscriber = subscribe(sum, 1);
        log.clear();

        a.set(2);
        a.set(3);
        subscriber.request(1);

        assertThat(log).containsExactly("a=3", "sum");
        assertThat(subscriber.getReceivedOnNext()).containsExactly(1, 3);
    }

    @Test
    void readerRecoversFromACycleThatWasFoundFromTheExpertsSide() {
        Signal<Integer> reader = sum.map(x -> x);
        ExpertNode.Dependency loop = follow("loop", reader);
        assertThatIllegalStateException().isThrownBy(sum::get).withMessageContaining(" -> ");

        loop.remove();

        assertThat(sum.get()).isZero();
        assertThat(reader.get()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onChangeMayMakeJustTheReadersThatItConcernsStale(boolean observed) {
        AtomicInteger selected = new AtomicInteger();
        List<ExpertNode<Boolean>> rows = new ArrayList<>();
        ExpertNode<String> router = graph.expert(() -> "never changes");
        router.addDependency(a, row -> {
            rows.get(selected.getAndSet(row)).makeStale();
            rows.get(row).makeStale();
        });
        IntStream.range(0, 5).forEach(row -> rows.add(graph.expert(() -> counted(selected.get() == row))));
        rows.forEach(row -> row.addDependency(router, x -> {}));
        Signal<List<Boolean>> all = Signals.combine(graph, rows, values -> values);
        observeIf(observed, all);
        assertThat(all.get()).containsExactly(false, true, false, false, false);
        runs.set(0);

        a.set(3);

        assertThat(all.get()).containsExactly(false, false, false, true, false);
        assertThat(runs).hasValue(2);
    }

    @Test
    void removedDependenciesAreNotKeptUntilTheNextPull() {
        subscribe(sum, 1);
        List<WeakReference<Object>> payloads = new ArrayList<>();
        ExpertNode.Dependency current = follow("a", a);

        for (int i = 0; i < 1_000; i++) {
            Object payload = new Object();
            payloads.add(new WeakReference<>(payload));
            ExpertNode.Dependency next = sum.addDependency(graph.constant(payload), x -> {});
            current.remove();
            current = next;
        }

        Garbage.collect();
        assertThat(payloads).filteredOn(payload -> !payload.refersTo(null)).hasSizeLessThan(200);
    }

    @Test
    @Tag("slow")
    void listenerThatKeepsFlippingObservabilityIsStoppedAndReported() {
        SignalGraph plain = graphs.createUnchecked();
        WritableSignal<Boolean> wanted = plain.signal(true);
        ExpertNode<Integer> node = plain.expert(() -> 1);
        node.onObservabilityChange(observed -> wanted.set(!observed && runs.incrementAndGet() < 3_000_000));

        plain.observe(plain.computed(() -> wanted.get() ? node.get() : 0)).close();

        assertThat(runs).hasValueLessThan(3_000_000);
        assertThat(graphs.takeErrors())
                .isNotEmpty()
                .allMatch(error -> error.getMessage().contains("does not settle"));
    }

    @Test
    void readerRecoversFromACycleThatOnChangeMadeAndThenEnded() {
        Signal<Integer> reader = sum.map(x -> x);
        WritableSignal<Signal<Integer>> chosen = graph.signal(reader);
        AtomicReference<ExpertNode.Dependency> current = new AtomicReference<>();
        sum.addDependency(chosen, signal -> {
            Optional.ofNullable(current.getAndSet(follow("chosen", signal))).ifPresent(ExpertNode.Dependency::remove);
        });
        assertThatIllegalStateException().isThrownBy(sum::get).withMessageContaining(" -> ");

        chosen.set(b);

        assertThat(sum.get()).isEqualTo(10);
        assertThat(reader.get()).isEqualTo(10);
    }

    @Test
    void onChangeThatThrewIsCalledAgainBeforeTheNextRun() {
        AtomicBoolean broken = new AtomicBoolean(true);
        sum.addDependency(a, x -> {
            throwIf(broken.get(), boom);
            latest.put("a", x);
        });
        List<Outcome<Integer>> seen = outcomesOf(sum);

        broken.set(false);
        follow("b", b);

        assertThat(seen).containsExactly(failed(boom), ready(11));
    }

    @Test
    void functionMayAddADependencyForItsNextRun() {
        AtomicReference<ExpertNode<Integer>> node = new AtomicReference<>();
        node.set(graph.expert(() -> {
            if (runs.incrementAndGet() == 1) {
                node.get().addDependency(a, x -> {});
            }
            return a.get();
        }));
        List<Integer> seen = valuesOf(node.get());

        a.set(2);

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void editFromAComputedThatHasAlreadyReadTheNodeTakesEffectInTheSameTurn() {
        List<Integer> seen = valuesOf(sum);

        graph.computed(() -> follow("a", a)).get();

        assertThat(seen).containsExactly(0, 1);
    }

    @Test
    void invalidNodeRefusesADependency() {
        sum.invalidate();

        assertThatIllegalStateException().isThrownBy(() -> follow("a", a)).withMessageContainingAll("sum", "invalid");
    }

    @Test
    void invalidationIsNotUndone() {
        keepObserved(sum);

        undone(() -> {
            sum.invalidate();
            assertThatIllegalStateException().isThrownBy(sum::get);
        });

        assertThatIllegalStateException().isThrownBy(sum::get).withMessageContaining("invalid");
    }

    @Test
    void aChangeThatWasGatheredInAnUndoneTransactionStillCounts() {
        follow("a", a);
        subscribe(sum, 1);
        a.set(2);

        undone(sum::get);

        assertThat(sum.get()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anObservedNodeThatIsInvalidatedIsToldThatItIsUnobserved(boolean throughAMap) {
        List<Boolean> told = new ArrayList<>();
        sum.onObservabilityChange(told::add);
        keepObserved(throughAMap ? sum.map(x -> x + 1) : sum);

        sum.invalidate();

        assertThat(told).containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aChangeThatUndoneTransactionsReadFirstCanStillBeTakenBack(int transactions) {
        WritableSignal<Integer> input = graph.signal(0);
        int[] latest = {0};
        ExpertNode<Integer> copy = graph.expert(() -> latest[0]);
        copy.addDependency(input, value -> latest[0] = value);
        List<Integer> seen = valuesOf(copy);

        graph.batch(() -> {
            input.set(1);
            for (int i = 0; i < transactions; i++) {
                undone(copy::get);
            }
            assertThat(copy.get()).isEqualTo(1);
            input.set(0);
        });

        assertThat(seen).containsExactly(0);
    }
}
