package dev.weir.tables;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Ranking;
import dev.weir.Signal;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** A ranking wakes only the readers whose positions have moved. These are the moves that it has no record of. */
class RankingRecoveryTest extends TableFixture {
    private boolean orderThrows;

    private final Ranking<String, Integer> ranking = map.sorted((a, b) -> {
        if (orderThrows) {
            orderThrows = false;
            throw boom;
        }
        return Integer.compare(a, b);
    });

    @Test
    void readersFollowAMoveInWhichTheOrderThrewOnce() {
        map.putAll(Map.of("a", 1, "b", 2, "c", 3));
        Signal<List<Map.Entry<String, Integer>>> first = ranking.top(1);
        Signal<OptionalInt> ofB = ranking.rankOf("b");
        Signal<OptionalInt> ofD = ranking.rankOf("d");
        List.of(first, ofB, ofD).forEach(TableFixture::observe);

        graph.batch(() -> {
            orderThrows = true;
            map.put("d", 0);
            map.put("e", 9);
        });

        assertThat(first.get()).containsExactly(entry("d", 0));
        assertThat(ofB.get()).hasValue(2);
        assertThat(ofD.get()).hasValue(0);
    }

    @Test
    void readersFollowAMoveThatIsUndoneAndMadeAgainElsewhere() {
        map.putAll(Map.of("a", 1, "b", 2, "c", 3));
        List<Object> firsts = statesOf(ranking.top(1));
        List<Object> ofC = statesOf(ranking.rankOf("c"));

        undone(() -> {
            map.put("c", 0);
            assertThat(ranking.top(1).get()).containsExactly(entry("c", 0));
        });
        map.remove("a");

        assertThat(firsts).containsExactly(List.of(entry("a", 1)), List.of(entry("b", 2)));
        assertThat(ofC).containsExactly(OptionalInt.of(2), OptionalInt.of(1));
    }

    @Test
    void aRankFollowsItsKeyOutAndInAgainAtAnotherPosition() {
        map.putAll(Map.of("a", 1, "b", 2, "c", 3));
        List<Object> ofC = statesOf(ranking.rankOf("c"));

        map.remove("c");
        map.put("d", 0);
        map.put("c", 9);
        map.remove("c");
        map.remove("a");
        map.remove("b");
        map.put("c", -1);

        OptionalInt none = OptionalInt.empty();
        assertThat(ofC).containsExactly(OptionalInt.of(2), none, OptionalInt.of(3), none, OptionalInt.of(0));
    }
}
