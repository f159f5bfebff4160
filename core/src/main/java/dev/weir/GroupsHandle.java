package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.tables.GroupAggregation;
import dev.weir.internal.tables.GroupIndex;
import dev.weir.internal.tables.GroupTable;

/** An index of groups, with its types. */
final class GroupsHandle<G, K, V> implements Groups<G, K, V> {
    private final GroupIndex index;

    GroupsHandle(GroupIndex index) {
        this.index = index;
    }

    @Override
    public <R> SignalMap<G, R> aggregate(Aggregate<? super V, R> aggregate) {
        requireNonNull(aggregate, "aggregate must not be null");
        return new SignalMapHandle<>(new GroupAggregation(index, aggregate.factory));
    }

    @Override
    public SignalMap<K, V> group(G group) {
        return new SignalMapHandle<>(new GroupTable(index, requireNonNull(group, "group must not be null")));
    }
}
