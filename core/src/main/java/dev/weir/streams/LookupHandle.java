package dev.weir.streams;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.runtime.Handle;
import dev.weir.streams.KeyReader.Part;
import org.jspecify.annotations.Nullable;

/** A loader's key, fixed or followed, as a signal. */
final class LookupHandle<K, T> implements Lookup<T>, Handle {
    private final KeyCache<K, T> cache;
    private final @Nullable Producer followed;
    private final @Nullable K fixed;
    private final Signal<T> answer;

    /** For a followed key. It remembers the answers of earlier keys, so there must be just one. */
    private final @Nullable Signal<T> lastGoodOfAnyKey;

    LookupHandle(KeyCache<K, T> cache, @Nullable Producer followed, @Nullable K fixed) {
        this.cache = cache;
        this.followed = followed;
        this.fixed = fixed;
        this.answer = signalOf(Part.ANSWER);
        this.lastGoodOfAnyKey = followed == null ? null : keepAcrossKeys();
    }

    private <V> Signal<V> signalOf(Part part) {
        return cache.context.signalFor(new KeyReader<>(cache, part, followed, fixed));
    }

    private Signal<T> keepAcrossKeys() {
        Signal<T> kept = this.<T>signalOf(Part.LAST_GOOD_OR_PENDING).keepLast();
        return kept.outcome().map(Outcome.Ready.class::isInstance).bind(hasOne -> hasOne ? kept : answer);
    }

    @Override
    public Signal<Boolean> loading() {
        return signalOf(Part.LOADING);
    }

    @Override
    public Signal<T> lastGood() {
        return lastGoodOfAnyKey != null ? lastGoodOfAnyKey : signalOf(Part.LAST_GOOD);
    }

    @Override
    public void reload() {
        cache.context.whenSafe(() -> {
            Object key = followed == null ? fixed : Puller.peek(followed);
            if (key != null && !(key instanceof NoValue)) {
                cache.reload(NoValue.<K>asValue(key));
            }
        });
    }

    @Override
    public Producer node() {
        return ((Handle) answer).node();
    }

    @Override
    public Lookup<T> named(String name) {
        answer.named(name);
        return this;
    }

    @Override
    public T get() {
        return answer.get();
    }

    @Override
    public T peek() {
        return answer.peek();
    }

    @Override
    public SignalGraph graph() {
        return answer.graph();
    }

    @Override
    public String toString() {
        return answer.toString();
    }
}
