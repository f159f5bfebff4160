package dev.weir.streams;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.Follower;
import org.jspecify.annotations.Nullable;

/** One reader's view of a loader's key. It finds the key's node when it runs, so asking for it needs no turn. */
final class KeyReader<K, T> extends Follower {
    /** What the reader shows. */
    enum Part {
        ANSWER,
        LOADING,
        LAST_GOOD,

        /** As {@link #LAST_GOOD}, but pending in place of any failure. */
        LAST_GOOD_OR_PENDING
    }

    private final KeyCache<K, T> cache;
    private final Part part;

    /** The node that holds the key, or else the key itself. */
    private final @Nullable Producer followed;

    private final @Nullable K fixed;

    KeyReader(KeyCache<K, T> cache, Part part, @Nullable Producer followed, @Nullable K fixed) {
        super(cache.context.graph());
        this.cache = cache;
        this.part = part;
        this.followed = followed;
        this.fixed = fixed;
        set(OWN_CHECK);
        if (followed != null) {
            startsWith(followed);
        }
    }

    @Override
    protected @Nullable Derived check() {
        Derived needed = super.check();
        for (Edge edge = firstEdge(); needed == null && edge != null; edge = edge.following()) {
            if (edge.source instanceof KeyNode<?, ?> node && node.isSuperseded()) {
                flagDirty();
            }
        }
        return needed;
    }

    @Override
    protected @Nullable Object compute() {
        Object state = show(followed == null ? fixed : read(followed));
        return part == Part.LAST_GOOD_OR_PENDING && state instanceof NoValue && state != NoValue.UNCHANGED
                ? NoValue.PENDING
                : state;
    }

    private @Nullable Object show(@Nullable Object keyState) {
        if (keyState instanceof NoValue) {
            return keyState;
        }
        if (keyState == null) {
            return NoValue.failed(new NullPointerException("The key that loader '" + cache.name() + "' follows is null."
                    + " Branch on the key before you look it up."));
        }
        K key = NoValue.asValue(keyState);
        KeyNode<K, T> found = cache.find(key);
        if (found == null && cache.hasBeenClosed()) {
            return cache.closedFailure();
        }
        KeyNode<K, T> node = found != null ? found : new KeyNode<>(cache, key);
        if (part == Part.LOADING) {
            read(node);
            return read(node.loading);
        }
        Object answer = follow(node);
        if (part == Part.ANSWER || !(answer instanceof NoValue) || node.lastGood() == NoValue.PENDING) {
            return answer;
        }
        return node.lastGood() == state() ? NoValue.UNCHANGED : node.lastGood();
    }

    @Override
    public String name() {
        return givenName() != null ? super.name() : cache.name();
    }

    @Override
    public String kind() {
        return "lookup";
    }
}
