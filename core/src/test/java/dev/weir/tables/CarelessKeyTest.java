package dev.weir.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Aggregate;
import dev.weir.Groups;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Keys, groups and values whose {@code hashCode} or {@code equals} throws spoil no more than a bad key does. */
class CarelessKeyTest extends TableFixture {
    /** Has no hash code if it is negative, and can be compared only with its own kind. A hash map takes the others. */
    final class Id {
        final int number;

        Id(int number) {
            this.number = number;
        }

        @Override
        public boolean equals(Object other) {
            if (other instanceof Id id) {
                return id.number == number;
            }
            throw boom;
        }

        @Override
        public int hashCode() {
            return checked(number);
        }
    }

    final WritableSignalMap<Object, Integer> byId = graph.signalMap();

    @Test
    void aReaderOfAKeyWithNoHashCodeFailsAlone() {
        Id bad = new Id(-1);
        List<Object> sizes = statesOf(byId.size());

        assertThat(statesOf(byId.at(bad))).containsExactly(boom);
        assertThat(statesOf(byId.filter((key, x) -> true).at(bad))).containsExactly(boom);
        assertThatThrownBy(() -> byId.sorted(Integer::compare).rankOf(bad)).isSameAs(boom);
        assertThatThrownBy(() -> map.groupBy((key, x) -> new Id(x)).group(bad)).isSameAs(boom);
        byId.put(new Id(1), 1);

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void aReferenceWithNoHashCodeFailsItsRow() {
        SignalMap<String, Integer> joined = map.leftJoin(byId, Id::new, (x, match) -> x + match.orElse(0));
        List<Object> seen = statesOf(joined.at("a"));

        map.put("a", -1);
        map.put("a", 1);
        byId.put(new Id(1), 10);

        assertThat(seen).containsExactly(Optional.empty(), boom, Optional.of(1), Optional.of(11));
    }

    @Test
    void aGroupWithNoHashCodeFailsItsKeyUntilThatIsRepaired() {
        Groups<Id, String, Integer> groups = map.groupBy((key, x) -> new Id(x));
        map.put("a", -1);
        List<Object> members = statesOf(groups.group(new Id(1)).snapshot());
        List<Object> counts = statesOf(groups.aggregate(Aggregate.counting()).at(new Id(1)));

        map.put("b", 1);
        map.put("a", 1);
        map.put("a", -1);
        map.put("c", 1);
        map.remove("a");

        assertThat(members).containsExactly(boom, Map.of("a", 1, "b", 1), boom, Map.of("b", 1, "c", 1));
        assertThat(counts).containsExactly(boom, Optional.of(2L), boom, Optional.of(2L));
    }

    @Test
    void aTransactionThatPutsAKeyWithNoHashCodeIsUndone() {
        assertThatThrownBy(() -> graph.transaction(() -> {
                    map.put("a", 1);
                    byId.put(new Id(-1), 1);
                }))
                .isSameAs(boom);

        assertThat(map.size().get()).isZero();
    }

    @Test
    void keysThatAHashMapTakesAreFollowed() {
        List<Object> sums = statesOf(byId.aggregate(Aggregate.summingLong(x -> x)));
        List<Object> rows = statesOf(map.join(byId, Id::new, Integer::sum).snapshot());

        graph.batch(() -> {
            byId.put("text", 1);
            byId.put(new Id(1), 2);
            byId.remove("text");
            byId.put(new Id(2), 4);
        });
        map.put("a", 1);
        map.remove("a");

        assertThat(sums).containsExactly(0L, 6L);
        assertThat(rows).containsExactly(Map.of(), Map.of("a", 3), Map.of());
    }

    @Test
    void aValueIsRemovedWithoutBeingCompared() {
        WritableSignalMap<String, Id> ids = graph.signalMap();
        ids.putAll(Map.of("a", new Id(1), "b", new Id(2), "c", new Id(3)));

        ids.remove("a");
        ids.setAll(Map.of("c", new Id(3)));

        assertThat(ids.snapshot().get()).containsOnlyKeys("c");
    }
}
