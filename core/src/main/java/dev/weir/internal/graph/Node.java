package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** Anything in a graph: a {@link Producer}, which has a state, or a {@link Watcher}, which only consumes. */
public abstract class Node {
    /**
     * Something that the node depends on may have changed. Marks reach only observed nodes, so an unobserved derived
     * node always has this flag. The consumers of a stale node are stale too, unless it is {@link #HOLDING}.
     */
    public static final int STALE = 1;
    /** The node's function must run, whatever its edges say. */
    public static final int DIRTY = 1 << 1;
    /** An open watcher, or a producer that one depends on. Exactly these nodes are known to their sources. */
    public static final int OBSERVED = 1 << 2;
    /** The node is being checked or run. */
    public static final int ACTIVE = 1 << 3;
    /** The state will never change again. */
    public static final int FROZEN = 1 << 4;
    /** The node outlived the bind run that created it, or was invalidated by hand. It is failed and frozen. */
    public static final int INVALID = 1 << 5;
    /** Marks stop at this node until it is known to have changed. */
    public static final int CUTOFF = 1 << 6;
    /** A stale cutoff that is in the cutoff queue, and has not marked its consumers. */
    public static final int HOLDING = 1 << 7;
    /** The node is a {@link FanInNode}. */
    public static final int FAN_IN = 1 << 8;
    /** The node is a {@link Watcher}. */
    public static final int WATCHER = 1 << 9;
    /** A watcher that is in line to be run or served. */
    public static final int QUEUED = 1 << 10;

    /** The node checks its sources in a way of its own: see {@link Derived#check}. */
    public static final int OWN_CHECK = 1 << 11;

    /** The node has come back to its {@linkplain Baselines baseline} in this turn. */
    static final int RETURNED = 1 << 12;

    /** While a derived node is active: its function has read a source that changed since the run before. */
    static final int SAW_CHANGE = 1 << 13;

    /** The node is a {@link LazySource}, or has been observed with one behind it. It keeps the flag for good. */
    public static final int LAZY = 1 << 15;

    public final GraphState graph;
    int flags;
    /** The edges to what the last run read, in the order it read them. */
    @Nullable
    Edge firstSource;
    /** While active, the last edge that has been confirmed or read again; null before the first. */
    @Nullable
    Edge cursor;
    /** Only on a {@link #LAZY} node, while it runs or its last run ended pending. */
    @Nullable
    Holds holds;

    /** Any thread may replace it. It is immutable, so a racing reader sees an old label or a new one. */
    private @Nullable Label label;

    Node(GraphState graph, int flags) {
        this.graph = graph;
        this.flags = flags;
        this.label = graph.debug ? Label.here() : null;
        graph.created.increment();
    }

    /** A word for this kind of node, in messages and drawings. */
    public abstract String kind();

    public final boolean is(int anyOf) {
        return (flags & anyOf) != 0;
    }

    protected final void set(int added) {
        flags |= added;
    }

    protected final void clear(int removed) {
        flags &= ~removed;
    }

    /** Whether a run that ends pending may have stopped before reading all that it needs. See {@link Holds}. */
    protected boolean holdsWhilePending() {
        return true;
    }

    /** While active, the edge after the cursor. */
    final @Nullable Edge firstUnread() {
        return cursor == null ? firstSource : cursor.nextSource;
    }

    /** The first of all edges to sources; {@link Edge#following} gives the rest. */
    public @Nullable Edge firstEdge() {
        return firstSource;
    }

    public final void name(String name) {
        label = new Label(name, site());
    }

    public final @Nullable String givenName() {
        Label current = label;
        return current == null ? null : current.name();
    }

    /** Where the node was created, in a debug graph. */
    public final @Nullable String site() {
        Label current = label;
        return current == null ? null : current.site();
    }

    /** The given name, or else one that tells this node from others. */
    public String name() {
        String given = givenName();
        return given != null ? given : kind() + "@" + Integer.toHexString(System.identityHashCode(this));
    }

    /** The node as messages mention it. */
    public final String describe() {
        String site = site();
        return "'" + name() + "'" + (site == null ? "" : " (created at " + site + ")");
    }
}
