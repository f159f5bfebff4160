package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.StreamLoop;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Resource;
import dev.weir.internal.turn.ThreadState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A loader in a graph. It knows the active keys and no others, so a key that is only asked for leaves nothing here. */
final class KeyCache<K, T> implements Lookups<K, T>, Resource, StreamLoop.Stream {
    private static final int FEW = 64;

    final Context context;
    final Fetch<K, T> fetch;
    final Loader.Options options;
    final FetchQueue queue;

    private final Tenancy tenancy;
    private Map<K, KeyNode<K, T>> active = new LinkedHashMap<>();
    private int mostKeys;
    private volatile boolean closed;

    KeyCache(Context context, Fetch<K, T> fetch, Loader.Options options) {
        this.context = context;
        this.fetch = fetch;
        this.options = options;
        this.queue = new FetchQueue(context, options.maxConcurrent());
        this.tenancy = new Tenancy(context, this);
    }

    /** From any thread. */
    void start() {
        ThreadState.current().requireStack();
        context.graph().requireOpen("create a loader");
        StreamLoop.created(context.graph(), this);
        tenancy.begin();
    }

    @Override
    public Lookup<T> at(K key) {
        return new LookupHandle<>(this, null, requireNonNull(key, "key must not be null"));
    }

    @Override
    public Lookup<T> follow(Signal<? extends K> key) {
        return new LookupHandle<>(this, Handle.nodeOf(key, "key", context.graph()), null);
    }

    @Override
    public void reload(K key) {
        requireNonNull(key, "key must not be null");
        context.whenSafe(() -> {
            KeyNode<K, T> node = active.get(key);
            if (node != null) {
                node.reload();
            }
        });
    }

    @Override
    public void reloadAll() {
        context.whenSafe(() -> List.copyOf(active.values()).forEach(KeyNode::reload));
    }

    @Override
    public void close() {
        ThreadState.current().requireStack();
        closed = true;
        context.turns().joinOrSubmit(this::dispose);
    }

    @Override
    public void dispose() {
        closed = true;
        tenancy.end();
        context.deferred().runWhenSafe(() -> List.copyOf(active.values()).forEach(KeyNode::reconcile));
    }

    boolean isClosed() {
        return closed;
    }

    /** Whether it was closed by itself or by its owner. When the graph closes, reads go on and subscribers complete. */
    boolean hasBeenClosed() {
        return closed && !context.ownership().root.isClosed();
    }

    NoValue closedFailure() {
        return NoValue.failed(new IllegalStateException("Cannot fetch: loader '" + name() + "' is closed."));
    }

    @Nullable
    KeyNode<K, T> find(K key) {
        return active.get(key);
    }

    void add(K key, KeyNode<K, T> node) {
        active.put(key, node);
        mostKeys = Math.max(mostKeys, active.size());
        tenancy.wake();
    }

    void remove(K key, KeyNode<K, T> node) {
        active.remove(key, node);
        if (mostKeys > FEW && active.size() < mostKeys / 4) { // A map never gives its table back.
            active = new LinkedHashMap<>(active);
            mostKeys = active.size();
        }
        if (active.isEmpty()) {
            tenancy.rest();
        }
    }

    String name() {
        String name = options.name();
        return name != null ? name : "loader@" + Integer.toHexString(System.identityHashCode(this));
    }

    @Override
    public String toString() {
        return "Lookups[" + name() + "]";
    }
}
