package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is behind a cutoff is right when a branch first reads it, although the cutoff has not had its turn yet. */
class BehindACutoffTest extends GraphFixture {
    /** Nodes that learn from marks which of their inputs changed. */
    enum Total {
        FOLD,
        EXPERT,
        MAP_FOLD;

        Signal<Integer> of(Signal<Integer> left, Signal<Integer> right) {
            SignalGraph graph = left.graph();
            return switch (this) {
                case FOLD -> Route.sum(graph, List.of(left, right));
                case EXPERT -> {
                    int[] told = new int[2];
                    ExpertNode<Integer> expert = graph.expert(() -> told[0] + told[1]);
                    expert.addDependency(left, x -> told[0] = x);
                    expert.addDependency(right, x -> told[1] = x);
                    yield expert;
                }
                case MAP_FOLD -> {
                    WritableSignalMap<String, Signal<Integer>> sides = graph.signalMap();
                    sides.put("left", left);
                    sides.put("right", right);
                    yield sides.mapValues((key, side) -> side.get()).fold(0, Integer::sum, (sum, x) -> sum - x);
                }
            };
        }
    }

    final WritableSignal<Integer> a = graph.signal(100);
    final WritableSignal<Integer> b = graph.signal(0);
    final WritableSignal<Boolean> show = graph.signal(false);

    static Stream<Arguments> totalsAndRoutes() {
        return Arrays.stream(Total.values())
                .flatMap(total -> Arrays.stream(Route.values()).map(route -> Arguments.of(total, route)));
    }

    @ParameterizedTest
    @MethodSource("totalsAndRoutes")
    void branchThatOpensSeesBothHalvesOfATransfer(Total kind, Route route) {
        Signal<Integer> total = kind.of(route.from(a).cutoff(Equality.natural()), b);
        List<Integer> totals = valuesOf(total);
        List<Integer> seenByTheBranch = new ArrayList<>();
        keepObserved(graph.computed(() -> show.get() && seenByTheBranch.add(total.get()))
                .cutoff(Equality.natural()));

        graph.batch(() -> {
            show.set(true);
            a.set(0);
            b.set(100);
        });

        assertThat(seenByTheBranch).containsExactly(100);
        assertThat(totals).containsExactly(100);
    }

    @ParameterizedTest
    @MethodSource("totalsAndRoutes")
    void readInTheMiddleOfTheBatchSeesBothHalvesThroughAnotherNode(Total kind, Route route) {
        Signal<Integer> total = route.from(kind.of(a.cutoff(Equality.natural()), b));
        keepObserved(total);
        Signal<Integer> shown =
                graph.computed(() -> show.get() ? total.get() : -1).cutoff(Equality.natural());
        List<Integer> seen = valuesOf(shown);

        graph.batch(() -> {
            show.set(true);
            b.set(100);
            a.set(0);
            assertThat(shown.get()).isEqualTo(100);
            a.set(5);
        });

        assertThat(seen).containsExactly(-1, 105);
    }

    @ParameterizedTest
    @EnumSource
    void functionOfAKeySeesBothHalvesOfATransfer(Total kind) {
        Signal<Integer> total = kind.of(a.map(x -> x).cutoff(Equality.natural()).cutoff(Equality.natural()), b);
        keepObserved(total);
        WritableSignalMap<String, Boolean> rows = graph.signalMap();
        rows.put("row", false);
        List<Integer> seenByTheKey = new ArrayList<>();
        keepObserved(rows.mapValues((key, open) -> open && seenByTheKey.add(total.get()))
                .at("row"));

        graph.batch(() -> {
            rows.put("row", true);
            a.set(0);
            b.set(100);
        });

        assertThat(seenByTheKey).containsExactly(100);
    }

    @ParameterizedTest
    @MethodSource("totalsAndRoutes")
    void cycleThroughACutoffFailsAndRecovers(Total kind, Route route) {
        LateSignal<Integer> back = graph.late();
        Signal<Integer> entry = graph.computed(() -> show.get() ? back.get() : a.get());
        Signal<Integer> total = kind.of(route.from(entry).cutoff(Equality.natural()), b);
        back.bindTo(total);
        List<Outcome<Integer>> seen = outcomesOf(total);

        for (int round = 1; round <= 2; round++) {
            graph.batch(() -> {
                show.set(true);
                b.update(x -> x + 1);
            });
            assertIsCycle(seen.get(seen.size() - 1));
            show.set(false);
            assertThat(seen).last().isEqualTo(ready(100 + round));
        }
    }

    @ParameterizedTest
    @EnumSource
    void cycleThatACutoffClosesOverAnotherCutoffFailsAndRecovers(Total kind) {
        LateSignal<Integer> back = graph.late();
        Signal<Integer> entry =
                graph.computed(() -> show.get() ? back.get() : a.get()).cutoff(Equality.natural());
        Signal<Integer> total = kind.of(entry.cutoff(Equality.natural()), b);
        back.bindTo(total);
        keepObserved(back);
        List<Outcome<Integer>> seen = outcomesOf(entry);

        graph.batch(() -> {
            show.set(true);
            b.set(1);
        });
        assertIsCycle(seen.get(seen.size() - 1));
        show.set(false);

        assertThat(seen).last().isEqualTo(ready(100));
        assertThat(total.get()).isEqualTo(101);
    }

    static void assertIsCycle(Outcome<Integer> outcome) {
        assertThat(outcome)
                .isInstanceOfSatisfying(
                        Outcome.Failed.class,
                        failed -> assertThat(failed.error())
                                .isInstanceOf(IllegalStateException.class)
                                .hasMessageContaining(" -> "));
    }

    @Test
    void signalThatMovesBehindACutoffAndToAnotherReaderInOneWriteStillHearsItsSources() {
        WritableSignal<Boolean> moved = graph.signal(false);
        WritableSignal<Integer> number = graph.signal(0);
        Signal<Integer> zero = Route.CUTOFF.from(graph.signal(0));
        Signal<Integer> shared = graph.computed(() -> number.get() + (moved.get() ? zero.get() : 0));
        Signal<Integer> oldReader = graph.computed(() -> moved.get() ? 0 : shared.get());
        Signal<Integer> newReader = graph.computed(() -> shared.get() + oldReader.get());
        keepObserved(oldReader);
        List<Integer> seen = valuesOf(Route.CUTOFF.from(graph.computed(() -> moved.get() ? newReader.get() : 0)));

        moved.set(true);
        number.set(7);

        assertThat(seen).containsExactly(0, 7);
    }
}
