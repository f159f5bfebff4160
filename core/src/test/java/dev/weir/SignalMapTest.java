package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A writable map and the signals that read it. */
class SignalMapTest extends GraphFixture {
    final WritableSignalMap<String, Integer> map = graph.signalMap();

    @Test
    void atFollowsOneKeyThroughItsLife() {
        List<Optional<Integer>> seen = valuesOf(map.at("a"));

        map.put("a", 1);
        map.put("a", 1);
        map.put("b", 5);
        map.put("a", 2);
        map.remove("a");
        map.remove("a");
        map.put("a", 2);

        assertThat(seen)
                .containsExactly(Optional.empty(), Optional.of(1), Optional.of(2), Optional.empty(), Optional.of(2));
    }

    @Test
    void unobservedReaderOfAKeyIsFreshAndDoesNotRunForOtherKeys() {
        Signal<Integer> reader = map.at("a").map(x -> counted(x.orElse(0)));
        assertThat(reader.get()).isZero();

        map.put("b", 1);
        assertThat(reader.get()).isZero();
        map.put("a", 1);

        assertThat(reader.get()).isEqualTo(1);
        assertThat(runs).hasValue(2);
    }

    @Test
    void readersOfOneKeyComeAndGoIndependently() {
        Signal<Optional<Integer>> first = map.at("a");
        Effect leaving = keepObserved(first);
        List<Optional<Integer>> staying = valuesOf(map.at("a"));

        leaving.close();
        map.put("a", 1);
        List<Optional<Integer>> returning = valuesOf(first);
        map.put("a", 2);

        assertThat(staying).containsExactly(Optional.empty(), Optional.of(1), Optional.of(2));
        assertThat(returning).containsExactly(Optional.of(1), Optional.of(2));
    }

    @Test
    void atMayBeAskedAnewOnEveryRun() {
        WritableSignal<String> key = graph.signal("a");
        List<Integer> seen =
                valuesOf(graph.computed(() -> map.at(key.get()).get().orElse(0)));

        map.put("a", 1);
        key.set("b");
        map.put("a", 2);
        map.put("b", 3);

        assertThat(seen).containsExactly(0, 1, 0, 3);
    }

    @Test
    void snapshotsAreUnmodifiableAndNeverChange() {
        List<Map<String, Integer>> seen = valuesOf(map.snapshot());

        map.put("a", 1);
        map.put("b", 2);
        map.remove("a");
        map.remove("absent");

        assertThat(seen).containsExactly(Map.of(), Map.of("a", 1), Map.of("a", 1, "b", 2), Map.of("b", 2));
        assertThatThrownBy(() -> seen.get(1).put("c", 3)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void batchIsSeenWholeAndKeysChangedBackWakeNobody() {
        map.put("a", 1);
        List<Map<String, Integer>> snapshots = valuesOf(map.snapshot());
        List<Optional<Integer>> atA = valuesOf(map.at("a"));

        graph.batch(() -> {
            map.remove("a");
            map.put("passing", 9);
            assertThat(map.snapshot().get()).isEqualTo(Map.of("passing", 9));
            map.remove("passing");
            map.put("a", 1);
        });
        graph.batch(() -> {
            map.put("b", 2);
            map.put("c", 3);
        });

        assertThat(snapshots).containsExactly(Map.of("a", 1), Map.of("a", 1, "b", 2, "c", 3));
        assertThat(atA).hasSize(1);
    }

    @Test
    void putsAndRemovesRollBack() {
        map.put("changed", 1);
        map.put("removed", 2);
        Signal<Map<String, Integer>> snapshot = map.snapshot();
        Signal<Optional<Integer>> added = map.at("added");
        List<Map<String, Integer>> seen = valuesOf(snapshot);

        undone(() -> {
            map.put("changed", 10);
            map.remove("removed");
            graph.transaction(() -> map.put("added", 3));
            undone(() -> map.put("changed", 20));
            assertThat(snapshot.get()).isEqualTo(Map.of("changed", 10, "added", 3));
            assertThat(added.get()).contains(3);
        });

        assertThat(added.get()).isEmpty();
        assertThat(seen).containsExactly(Map.of("changed", 1, "removed", 2));
        map.put("added", 4);
        assertThat(snapshot.get()).isEqualTo(Map.of("changed", 1, "removed", 2, "added", 4));
    }

    @Test
    void foldAddsAndRemovesOnlyWhatChanged() {
        map.put("a", 1);
        map.put("b", 10);
        List<Integer> seen = valuesOf(map.fold(0, (n, x) -> logged("+" + x, n + x), (n, x) -> logged("-" + x, n - x)));
        log.clear();

        map.put("c", 100);
        map.put("a", 2);
        map.remove("b");
        graph.batch(() -> {
            map.put("passing", 5);
            map.remove("passing");
        });

        assertThat(log).containsExactly("+100", "-1", "+2", "-10");
        assertThat(seen).containsExactly(11, 111, 112, 102);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void foldIsRightOnceAValueThatItRefusedHasGone(boolean observed) {
        Signal<Integer> sum = map.fold(
                0,
                (total, x) -> {
                    throwIf(x < 0, boom);
                    return total + x;
                },
                (total, x) -> total - x);
        observeIf(observed, sum);
        map.put("a", 1);
        assertThat(sum.get()).isEqualTo(1);

        map.put("bad", -1);
        map.put("b", 10);
        assertThatThrownBy(sum::get).isSameAs(boom);
        map.remove("bad");

        assertThat(sum.get()).isEqualTo(11);
    }

    @Test
    void foldThatFellFarBehindCatchesUp() {
        Signal<Integer> sum = map.fold(0, Integer::sum, (total, x) -> total - x);
        map.put("gone", 1_000_000);
        assertThat(sum.get()).isEqualTo(1_000_000);

        map.remove("gone");
        IntStream.range(0, 1_000).forEach(i -> map.put("key " + i % 10, i / 10));

        assertThat(sum.get()).isEqualTo(990);
    }

    @Test
    void effectMayWriteTheMapThatItReads() {
        graph.effect(() -> map.at("a").get().ifPresent(x -> map.put("copy", x)));
        List<Optional<Integer>> seen = valuesOf(map.at("copy"));

        map.put("a", 1);

        assertThat(seen).containsExactly(Optional.empty(), Optional.of(1));
    }

    @Test
    void aSnapshotChangesOnlyIfSomeKeyOfTheBatchStaysChanged() {
        WritableSignalMap<String, Integer> counts = graph.signalMap();
        List<Map<String, Integer>> seen = valuesOf(counts.snapshot());

        graph.batch(() -> {
            counts.put("a", 1);
            counts.put("b", 2);
            counts.remove("a");
            counts.remove("b");
        });
        graph.batch(() -> {
            counts.put("a", 1);
            counts.put("b", 2);
            counts.remove("a");
        });

        assertThat(seen).containsExactly(Map.of(), Map.of("b", 2));
    }

    @Test
    void aSnapshotThatCaughtUpInAnUndoneTransactionCatchesUpAgain() {
        WritableSignalMap<String, Integer> counts = graph.signalMap();
        Signal<Map<String, Integer>> snapshot = counts.snapshot();
        subscribe(snapshot, 1);
        counts.put("a", 1);

        undone(snapshot::get);

        assertThat(snapshot.get()).isEqualTo(Map.of("a", 1));
    }
}
