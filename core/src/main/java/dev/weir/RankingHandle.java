package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.tables.RankIndex;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** An index of ranks, with its types. */
final class RankingHandle<K, V> implements Ranking<K, V> {
    private final RankIndex index;

    RankingHandle(RankIndex index) {
        this.index = index;
    }

    @Override
    public Signal<List<Map.Entry<K, V>>> top(int n) {
        if (n < 0) {
            throw new IllegalArgumentException("n must not be negative, but is " + n);
        }
        return range(0, n);
    }

    @Override
    public Signal<List<Map.Entry<K, V>>> range(int from, int to) {
        if (from < 0 || to < from) {
            throw new IllegalArgumentException(
                    "A range needs 0 <= from <= to, but from is " + from + " and to is " + to);
        }
        return new SignalHandle<>(index.window(from, to));
    }

    @Override
    public Signal<OptionalInt> rankOf(K key) {
        return new SignalHandle<>(index.rank(requireNonNull(key, "key must not be null")));
    }
}
