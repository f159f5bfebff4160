package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Equality;
import dev.weir.SignalGraph;
import dev.weir.internal.graph.NoValue;
import java.time.Duration;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * A fetch function on its way to becoming {@link Lookups}, with its options. It is immutable: each option gives a new
 * loader, and each {@link #into} makes a cache of its own.
 *
 * <p>Retries, time-outs and debouncing are the stream library's operators, inside the function. The loader's own timers
 * run on that library's scheduler.
 *
 * @param <K> the type of the keys
 * @param <T> the type of the answers
 */
public final class Loader<K, T> {
    private final Bridge bridge;
    private final Function<? super K, ? extends Publisher<? extends T>> fetch;
    private final Options options;

    Loader(Bridge bridge, Function<? super K, ? extends Publisher<? extends T>> fetch, Options options) {
        this.bridge = bridge;
        this.fetch = fetch;
        this.options = options;
    }

    /**
     * Names the loader, for error messages and drawings.
     *
     * @param name the name
     * @return a new loader
     */
    public Loader<K, T> named(String name) {
        requireNonNull(name, "name must not be null");
        return with(new Options(name, options.equality, options.keepFor, options.refreshEvery, options.maxConcurrent));
    }

    /**
     * Sets the equality of answers. If it throws on an answer, that is dropped and the graph's error handler is told.
     *
     * @param equality says which answers are no change
     * @return a new loader
     */
    public Loader<K, T> equality(Equality<? super T> equality) {
        requireNonNull(equality, "equality must not be null");
        BiPredicate<@Nullable Object, @Nullable Object> same =
                (before, after) -> equality.equal(NoValue.<T>asValue(before), NoValue.<T>asValue(after));
        return with(new Options(options.name, same, options.keepFor, options.refreshEvery, options.maxConcurrent));
    }

    /**
     * Keeps a key, and its fetch, for a while after its last observer has left. One that comes in that time gets the
     * answer with no new fetch. A failure is never kept.
     *
     * @param duration how long; zero, which is the default, or more
     * @return a new loader
     */
    public Loader<K, T> keepFor(Duration duration) {
        if (requireNonNull(duration, "duration must not be null").isNegative()) {
            throw new IllegalArgumentException("The duration of keepFor must be zero or more, but is " + duration);
        }
        return with(new Options(options.name, options.equality, duration, options.refreshEvery, options.maxConcurrent));
    }

    /**
     * Fetches an observed key again, that long after its fetch has completed or failed. The key keeps its answer or its
     * failure meanwhile. A refresh that falls due while nothing observes the key starts when something next does.
     *
     * @param period a positive time
     * @return a new loader
     */
    public Loader<K, T> refreshEvery(Duration period) {
        if (requireNonNull(period, "period must not be null").isNegative() || period.isZero()) {
            throw new IllegalArgumentException("The period of refreshEvery must be positive, but is " + period);
        }
        return with(new Options(options.name, options.equality, options.keepFor, period, options.maxConcurrent));
    }

    /**
     * Limits how many fetches may be waiting for their first answer. Other keys queue in order, and one that is left
     * while it queues is never fetched. There is no limit unless one is set.
     *
     * @param limit a positive number
     * @return a new loader
     */
    public Loader<K, T> maxConcurrent(int limit) {
        if (limit <= 0) {
            throw new IllegalArgumentException("The limit of maxConcurrent must be positive, but is " + limit);
        }
        return with(new Options(options.name, options.equality, options.keepFor, options.refreshEvery, limit));
    }

    /**
     * Creates the cache. Nothing is fetched yet, and it never waits.
     *
     * @param graph the graph
     * @return the lookups, which are closed with the effect, scope or {@code bind} run that created them
     * @throws IllegalStateException if the graph is closed
     */
    public Lookups<K, T> into(SignalGraph graph) {
        Context context = bridge.context(graph);
        KeyCache<K, T> cache =
                new KeyCache<>(context, new Fetch<>("loader", context.library().connector(false), fetch), options);
        cache.start();
        return cache;
    }

    private Loader<K, T> with(Options changed) {
        return new Loader<>(bridge, fetch, changed);
    }

    record Options(
            @Nullable String name,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            Duration keepFor,
            @Nullable Duration refreshEvery,
            int maxConcurrent) {
        static final Options DEFAULT = new Options(null, null, Duration.ZERO, null, Integer.MAX_VALUE);
    }
}
