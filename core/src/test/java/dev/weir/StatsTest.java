package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

/** The counters of a graph. */
class StatsTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(0);
    final Signal<Integer> tens = number.map(x -> x / 10);

    long growthOf(Function<GraphStats, Long> counter, Runnable action) {
        long before = counter.apply(graph.stats());
        action.run();
        return counter.apply(graph.stats()) - before;
    }

    @Test
    void newGraphHasCountedNothingAndAskingIsNoTurn() {
        SignalGraph fresh = graphs.create();
        fresh.stats();

        GraphStats stats = fresh.stats();

        assertThat(List.of(
                        stats.turns(),
                        stats.writes(),
                        stats.created(),
                        stats.recomputed(),
                        stats.changed(),
                        stats.invalidated(),
                        stats.becameObserved(),
                        stats.becameUnobserved(),
                        stats.visited()))
                .containsOnly(0L);
    }

    @Test
    void countsTurnsAndWrites() {
        Runnable batch = () -> graph.batch(() -> {
            number.update(x -> x + 1);
            graph.transaction(() -> number.update(x -> x + 1));
        });

        assertThat(growthOf(GraphStats::turns, () -> number.set(1))).isEqualTo(1);
        assertThat(growthOf(GraphStats::turns, batch)).isEqualTo(1);
        assertThat(growthOf(GraphStats::turns, () -> graph.post(batch))).isEqualTo(1);
        assertThat(growthOf(GraphStats::writes, batch)).isEqualTo(2);
        assertThat(growthOf(GraphStats::writes, tens::get)).isZero();
    }

    @Test
    void countsNodesCreatedFromAnyThread() {
        long created = growthOf(
                GraphStats::created,
                () -> ThreadsTest.inParallel(4, 500, thread -> graph.signal(0).map(x -> x)));

        assertThat(created).isEqualTo(4_000);
    }

    @Test
    void tellsRecomputingFromChanging() {
        tens.get();

        number.set(1);
        assertThat(growthOf(GraphStats::recomputed, tens::get)).isEqualTo(1);
        assertThat(growthOf(GraphStats::recomputed, tens::get)).isZero();
        number.set(2);
        assertThat(growthOf(GraphStats::changed, tens::get)).isZero();
        number.set(10);
        assertThat(growthOf(GraphStats::changed, tens::get)).isEqualTo(1);
    }

    @Test
    void countsNodesAsTheyGainTheirFirstObserverAndLoseTheirLast() {
        Scope[] scopes = new Scope[2];
        IntConsumer observe = i -> scopes[i] = graph.scope(() -> graph.effect(tens::get));

        assertThat(growthOf(GraphStats::becameObserved, () -> observe.accept(0)))
                .isEqualTo(2);
        assertThat(growthOf(GraphStats::becameObserved, () -> observe.accept(1)))
                .isZero();
        assertThat(growthOf(GraphStats::becameUnobserved, scopes[0]::close)).isZero();
        assertThat(growthOf(GraphStats::becameUnobserved, scopes[1]::close)).isEqualTo(2);
    }

    @Test
    void countsInvalidatedNodes() {
        keepObserved(number.bind(x -> tens.map(y -> y).map(y -> y)));

        assertThat(growthOf(GraphStats::invalidated, () -> number.set(1))).isEqualTo(2);

        ExpertNode<Integer> expert = graph.expert(() -> 1);
        keepObserved(expert);
        assertThat(growthOf(GraphStats::invalidated, expert::invalidate)).isEqualTo(1);
    }

    @Test
    void statsAreASnapshotAndOutliveTheGraph() {
        GraphStats before = graph.stats();

        number.set(1);
        graph.close();

        assertThat(before.writes()).isZero();
        assertThat(graph.stats().writes()).isEqualTo(1);
    }

    @Test
    void readingACurrentSignalOfAnIdleGraphTakesNoTurn() {
        WritableSignal<Integer> number = graph.signal(1);
        Signal<Integer> doubled = number.map(x -> 2 * x);
        number.set(2);
        doubled.get();
        long turns = graph.stats().turns();

        assertThat(number.get() + doubled.get()).isEqualTo(6);

        assertThat(graph.stats().turns()).isEqualTo(turns);
    }

    @Test
    void countsTheRunsChangesAndVisitsOfAWriteThroughMapsAndACutoff() {
        WritableSignal<Integer> number = graph.signal(1);
        Signal<Integer> sign = number.map(Integer::signum);
        Signal<Integer> sum = number.combine(sign.map(x -> x).cutoff(Equality.never()), Integer::sum);
        keepObserved(sum);
        GraphStats before = graph.stats();

        number.set(2);

        assertThat(graph.stats().recomputed() - before.recomputed()).isEqualTo(3);
        assertThat(graph.stats().changed() - before.changed()).isEqualTo(2);
        assertThat(graph.stats().visited() - before.visited()).isEqualTo(11);
    }

    @Test
    void aComputedThatFailsAgainWithTheSameErrorHasNotChanged() {
        WritableSignal<Integer> number = graph.signal(1);
        Signal<Integer> broken = graph.computed(() -> {
            number.get();
            throw boom;
        });
        keepObserved(broken);
        long changed = graph.stats().changed();

        number.set(2);

        assertThat(graph.stats().changed()).isEqualTo(changed);
    }
}
