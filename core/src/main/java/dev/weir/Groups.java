package dev.weir;

/**
 * The entries of a map, sorted into groups by {@link SignalMap#groupBy}. An empty group is absent. Every group needs every
 * key, so all are pending or failed while any key is.
 *
 * <p>A change wakes only the readers of the groups that it changed. To find those, groups with more than one reader may be
 * kept up to date while no subscriber has demand, as a {@linkplain Signal#cutoff cutoff} is.
 *
 * @param <G> the type of the groups' keys
 * @param <K> the type of the map's keys
 * @param <V> the type of the map's values
 */
public interface Groups<G, K, V> {
    /**
     * Sums up each group. If one of the aggregate's functions throws, or its result is null, only that group fails.
     *
     * @param <R> the type of the results
     * @param aggregate how to sum up a group's values
     * @return the result of each group
     */
    <R> SignalMap<G, R> aggregate(Aggregate<? super V, R> aggregate);

    /**
     * Follows one group. Nothing is kept for the result once that is no longer observed.
     *
     * @param group any group, present or not
     * @return the group's entries
     */
    SignalMap<K, V> group(G group);
}
