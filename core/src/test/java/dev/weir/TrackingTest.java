package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.runtime.Handle;
import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which reads become dependencies, and in what order they are checked. */
class TrackingTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(1);
    final WritableSignal<Integer> b = graph.signal(10);

    @Test
    void computedEffectAndWatchDependOnWhatTheyGet() {
        Signal<Integer> doubled = graph.computed(() -> a.get() * 2);
        assertThat(doubled.get()).isEqualTo(2);
        graph.effect(() -> log.add("effect " + a.get()));
        graph.watch(() -> log.add("watch " + a.get()), Watch::run);

        a.set(2);

        assertThat(doubled.get()).isEqualTo(4);
        assertThat(log).containsExactly("effect 1", "watch 1", "effect 2", "watch 2");
    }

    @Test
    void peekRecordsNoDependency() {
        List<Integer> seen = valuesOf(graph.computed(() -> a.get() + b.peek()));

        b.set(20);
        assertThat(seen).containsExactly(11);

        a.set(2);
        assertThat(seen).containsExactly(11, 22);
    }

    @Test
    void peekedComputedIsFreshAndKeepsItsOwnDependencies() {
        Signal<Integer> doubled = b.map(x -> x * 2);
        List<Integer> seen = valuesOf(graph.computed(() -> doubled.peek() + a.get()));

        b.set(20);
        assertThat(seen).containsExactly(21);

        a.set(2);
        assertThat(seen).containsExactly(21, 42);
    }

    @Test
    void untrackedHidesItsReadsAndNoOthers() {
        List<Integer> seen = valuesOf(graph.computed(() -> graph.untracked(b::get) + a.get()));

        b.set(20);
        a.set(2);

        assertThat(seen).containsExactly(11, 22);
    }

    @Test
    void trackingResumesAfterUntrackedThrows() {
        graph.effect(() -> {
            assertThatThrownBy(() -> graph.untracked(() -> {
                        throw boom;
                    }))
                    .isSameAs(boom);
            log.add("saw " + a.get());
        });

        a.set(2);

        assertThat(log).containsExactly("saw 1", "saw 2");
    }

    @Test
    void readsInsideReadBatchAndTransactionStillTrack() {
        graph.effect(() -> log.add("read " + graph.read(a::get)));
        graph.effect(() -> graph.batch(() -> log.add("batch " + a.get())));
        graph.effect(() -> graph.transaction(() -> log.add("transaction " + a.get())));
        log.clear();

        a.set(2);

        assertThat(log).containsExactly("read 2", "batch 2", "transaction 2");
    }

    @Test
    void updateInAnEffectDoesNotDependOnTheSignalItWrites() {
        graph.effect(() -> b.update(x -> x + 1));

        b.set(50);

        assertThat(b.get()).isEqualTo(50);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void dependsOnJustWhatTheLastRunRead(boolean observed) {
        WritableSignal<Boolean> useA = graph.signal(true);
        Signal<Integer> picked = graph.computed(() -> counted(useA.get() ? a.get() : b.get()));
        observeIf(observed, picked);
        assertThat(picked.get()).isEqualTo(1);

        b.set(20);
        assertThat(picked.get()).isEqualTo(1);
        assertThat(runs).hasValue(1);

        useA.set(false);
        assertThat(picked.get()).isEqualTo(20);
        a.set(2);
        assertThat(picked.get()).isEqualTo(20);
        assertThat(runs).hasValue(2);

        b.set(30);
        assertThat(picked.get()).isEqualTo(30);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void checkStopsAtTheFirstDependencyThatChanged(boolean observed) {
        WritableSignal<String> text = graph.signal("abc");
        Signal<Boolean> present = text.map(Objects::nonNull);
        Signal<Integer> length = graph.computed(() -> counted(text.get()).length());
        Signal<Integer> guarded = graph.computed(() -> present.get() ? length.get() : -1);
        observeIf(observed, guarded);
        assertThat(guarded.get()).isEqualTo(3);

        text.set(null);

        assertThat(guarded.get()).isEqualTo(-1);
        assertThat(runs).hasValue(1);
    }

    @Test
    void dependenciesAreCheckedInTheOrderOfTheLastRun() {
        Signal<Integer> left = a.map(x -> logged("left", 0));
        Signal<Integer> right = a.map(x -> logged("right", 0));
        WritableSignal<Boolean> leftFirst = graph.signal(true);
        keepObserved(graph.computed(() -> leftFirst.get() ? left.get() + right.get() : right.get() + left.get()));
        log.clear();

        a.set(2);
        leftFirst.set(false);
        a.set(3);

        assertThat(log).containsExactly("left", "right", "right", "left");
    }

    @Test
    void signalReadManyTimesCausesOneRun() {
        Signal<Integer> inner = graph.computed(() -> a.get() + b.get());
        List<Integer> seen =
                valuesOf(graph.computed(() -> counted(a.get() + inner.get() + a.get() + b.get() + a.get())));

        a.set(2);
        b.set(20);

        assertThat(seen).containsExactly(24, 28, 48);
        assertThat(runs).hasValue(3);
    }

    @Test
    void dependenciesFollowAListThatIsShuffledGrownAndShrunk() {
        List<WritableSignal<Integer>> cells =
                IntStream.range(0, 8).mapToObj(graph::signal).toList();
        WritableSignal<List<Integer>> chosen = graph.signal(List.of());
        keepObserved(graph.computed(() ->
                counted(chosen.get().stream().mapToInt(i -> cells.get(i).get()).sum())));
        Random random = new Random(1);

        for (int round = 0; round < 100; round++) {
            List<Integer> indices =
                    random.ints(random.nextInt(10), 0, 8).boxed().toList();
            chosen.set(indices);
            for (int i = 0; i < cells.size(); i++) {
                runs.set(0);
                cells.get(i).update(x -> x + 1);
                assertThat(runs).as("cell %d of %s", i, indices).hasValue(indices.contains(i) ? 1 : 0);
            }
        }
    }

    @Test
    void ownerDoesNotDependOnWhatANestedEffectReads() {
        graph.effect(() -> {
            graph.effect(() -> log.add("inner " + b.get()));
            runs.incrementAndGet();
        });

        b.set(20);

        assertThat(log).containsExactly("inner 10", "inner 20");
        assertThat(runs).hasValue(1);
    }

    @Test
    void readOnAnotherThreadIsNotADependencyOfTheRunningEffect() {
        AtomicReference<Background<Integer>> reader = new AtomicReference<>();
        graph.effect(() -> {
            runs.incrementAndGet();
            Background<Integer> started = Background.call(b::get);
            Background.awaitUntil(() -> started.isDone() || started.thread().getState() != Thread.State.RUNNABLE);
            reader.set(started);
        });
        assertThat(reader.get().join()).isEqualTo(10);

        b.set(20);

        assertThat(runs).hasValue(1);
    }

    @Test
    void whatAnEffectReadsAfterEachKindOfWriteIsADependency() {
        WritableSignal<List<String>> written = graph.signal(new ArrayList<>());
        WritableSignal<Integer> number = graph.signal(1);
        graph.effect(() -> {
            written.set(new ArrayList<>());
            written.update(ArrayList::new);
            written.mutate(List::clear);
            log.add("read " + number.get());
        });

        number.set(2);

        assertThat(log).containsExactly("read 1", "read 2");
    }

    @Test
    void whatAnEffectReadsAfterSettingOffACleanupIsADependency() {
        WritableSignal<Integer> number = graph.signal(1);
        Scope scope = graph.scope(() -> logOnCleanup("cleanup"));
        graph.effect(() -> {
            scope.close();
            log.add("read " + number.get());
        });

        number.set(2);

        assertThat(log).containsExactly("cleanup", "read 1", "read 2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFunctionKeepsNoMoreEdgesThanItMadeReadsInWhateverOrderItReads(boolean observed) {
        List<Signal<Integer>> signals = List.of(a, b, a.map(x -> -x), b.map(x -> -x), graph.signal(0));
        Random random = new Random(1);
        WritableSignal<List<Signal<Integer>>> order = graph.signal(signals);
        Signal<Integer> sum =
                graph.computed(() -> order.get().stream().mapToInt(Signal::get).sum());
        observeIf(observed, sum);

        for (int i = 0; i < 1_000; i++) {
            List<Signal<Integer>> next =
                    random.ints(6, 0, signals.size()).mapToObj(signals::get).toList();
            graph.batch(() -> {
                (random.nextBoolean() ? a : b).set(random.nextInt(100));
                order.set(next);
            });

            assertThat(sum.get()).isEqualTo(next.stream().mapToInt(Signal::get).sum());
            assertThat(edgesOf(sum)).isLessThanOrEqualTo(1 + next.size());
        }
    }

    @Test
    void aCycleThatStandsGainsNoEdges() {
        Signal<Integer> c = graph.signal(0);
        AtomicReference<Signal<Integer>> second = new AtomicReference<>();
        Signal<Integer> first = graph.computed(
                () -> (a.get() > 0 ? b.get() : 0) + c.get() + second.get().get());
        second.set(graph.computed(() -> a.get() + b.get() + c.get() + first.get()));

        for (int i = 1; i > -100; i--) {
            a.set(i);
            assertThatThrownBy(first::get).hasMessageContaining("cycle");
        }

        assertThat(edgesOf(second.get())).isLessThanOrEqualTo(6);
    }

    @Test
    void aSecondEdgeToASourceRemembersWhatWasReadAndNotWhatWasWrittenLater() {
        Signal<Integer> nested = graph.computed(() -> a.get() + 1);
        graph.effect(() -> {
            counted(a.get() + nested.get() + a.get());
            a.set(2);
            log.add("read " + b.get());
            a.set(1);
        });
        runs.set(0);

        b.set(20);

        assertThat(runs).hasValue(1);
    }

    static long edgesOf(Signal<?> signal) {
        return Stream.iterate(Handle.nodeOf(signal, "signal").firstEdge(), Objects::nonNull, Edge::following)
                .count();
    }
}
