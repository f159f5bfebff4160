package dev.weir;

import dev.weir.internal.graph.GraphState;

/**
 * What a graph has done since it was created. The counts include the nodes that Weir makes for itself, such as the
 * entries of a map. Taken during another thread's turn, they may show part of that turn.
 */
public final class GraphStats {
    private final long turns;
    private final long writes;
    private final long created;
    private final long recomputed;
    private final long changed;
    private final long invalidated;
    private final long becameObserved;
    private final long becameUnobserved;
    private final long visited;
    private final int backlog;

    GraphStats(GraphState graph, int backlog) {
        this.turns = graph.turns;
        this.writes = graph.writes;
        this.created = graph.created.sum();
        this.recomputed = graph.recomputed;
        this.changed = graph.changed;
        this.invalidated = graph.invalidated;
        this.becameObserved = graph.becameObserved;
        this.becameUnobserved = graph.becameUnobserved;
        this.visited = graph.visited;
        this.backlog = backlog;
    }

    /**
     * Counts the turns taken, including those that only read or subscribed.
     *
     * @return the count
     */
    public long turns() {
        return turns;
    }

    /**
     * Counts the writes that changed something, undone ones included.
     *
     * @return the count
     */
    public long writes() {
        return writes;
    }

    /**
     * Counts the nodes created: signals, effects, observations and subscriptions.
     *
     * @return the count
     */
    public long created() {
        return created;
    }

    /**
     * Counts the completed runs of derived signals.
     *
     * @return the count
     */
    public long recomputed() {
        return recomputed;
    }

    /**
     * Counts the runs of derived signals that gave a new state.
     *
     * @return the count
     */
    public long changed() {
        return changed;
    }

    /**
     * Counts the nodes that became invalid.
     *
     * @return the count
     */
    public long invalidated() {
        return invalidated;
    }

    /**
     * Counts the times that a node gained its first observer.
     *
     * @return the count
     */
    public long becameObserved() {
        return becameObserved;
    }

    /**
     * Counts the times that a node lost its last observer.
     *
     * @return the count
     */
    public long becameUnobserved() {
        return becameUnobserved;
    }

    /**
     * Counts the nodes that marks and pulls have reached, a measure of the graph's own work.
     *
     * @return the count
     */
    public long visited() {
        return visited;
    }

    /**
     * Counts the posts that are waiting now.
     *
     * @return the count
     */
    public int backlog() {
        return backlog;
    }

    @Override
    public String toString() {
        return "GraphStats[turns=" + turns + ", writes=" + writes + ", created=" + created + ", recomputed="
                + recomputed + ", changed=" + changed + ", invalidated=" + invalidated + ", becameObserved="
                + becameObserved + ", becameUnobserved=" + becameUnobserved + ", visited=" + visited + ", backlog="
                + backlog + "]";
    }
}
