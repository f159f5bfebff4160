package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.internal.delivery.ValueUpdates;
import dev.weir.internal.graph.CalledByAdapters;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.StreamLoop;
import dev.weir.internal.runtime.Facade;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.tables.MapHandle;
import dev.weir.internal.tables.PatchUpdates;
import dev.weir.internal.tables.Table;
import dev.weir.internal.turn.ThreadState;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** {@link StreamSignals} with a stream library's own errors, hook and scheduler. It is what an adapter is built on. */
@CalledByAdapters
public final class Bridge {
    static final Bridge PLAIN = new Bridge(PlainLibrary::new);

    private final Function<Kernel, StreamLibrary> libraries;

    private Bridge(Function<Kernel, StreamLibrary> libraries) {
        this.libraries = libraries;
    }

    /**
     * Makes a bridge for a library.
     *
     * @param library the library
     * @return a bridge that serves any graph, from any thread
     */
    public static Bridge of(StreamLibrary library) {
        requireNonNull(library, "library must not be null");
        return new Bridge(kernel -> library);
    }

    /**
     * As {@link StreamSignals#toSignal(SignalGraph, Publisher)}.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param source the items
     * @return the signal, which is pending until the first item
     */
    public <T> StreamSignal<T> toSignal(SignalGraph graph, Publisher<? extends T> source) {
        return this.<T>source(source).into(graph);
    }

    /**
     * As {@link StreamSignals#toSignal(SignalGraph, Publisher, Object)}.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param source the items
     * @param initial the value until the first item
     * @return the signal
     */
    public <T> StreamSignal<T> toSignal(SignalGraph graph, Publisher<? extends T> source, @Nullable T initial) {
        return this.<T>source(source).initial(initial).into(graph);
    }

    /**
     * As {@link StreamSignals#source(Publisher)}.
     *
     * @param <T> the type of the value
     * @param source the items
     * @return the source, with no option set
     */
    public <T> Source<T> source(Publisher<? extends T> source) {
        return new Source<>(this, requireNonNull(source, "source must not be null"), Source.Options.DEFAULT);
    }

    /**
     * As {@link StreamSignals#feed(SignalGraph, Publisher, Consumer)}.
     *
     * @param <T> the type of the items
     * @param graph the graph
     * @param source the items
     * @param writes applies one item; if it throws, that item is undone and upstream is cancelled
     * @return the feed
     */
    public <T> Feed feed(SignalGraph graph, Publisher<? extends T> source, Consumer<? super T> writes) {
        requireNonNull(source, "source must not be null");
        FeedSubscriber<T> feed =
                new FeedSubscriber<>(context(graph), requireNonNull(writes, "writes must not be null"));
        feed.start(feed.context.<T>connecting(source));
        return feed;
    }

    /**
     * As {@link StreamSignals#switchMap(Signal, Function)}.
     *
     * @param <T> the type of the key
     * @param <U> the type of the answers
     * @param key what to look up
     * @param fetch gives the answers for a key; it runs outside any turn
     * @return the latest answer for the current key
     */
    public <T extends @Nullable Object, U> Signal<U> switchMap(
            Signal<T> key, Function<? super T, ? extends Publisher<? extends U>> fetch) {
        Producer node = Handle.nodeOf(key, "key");
        requireNonNull(fetch, "fetch must not be null");
        Context context = context(key.graph());
        SwitchMap<T, U> switchMap =
                new SwitchMap<>(context, node, new Fetch<T, U>("switchMap", context.connector(), fetch));
        StreamLoop.created(context.graph(), switchMap);
        return context.signalFor(switchMap);
    }

    /**
     * As {@link StreamSignals#loader(Function)}.
     *
     * @param <K> the type of the keys
     * @param <T> the type of the answers
     * @param fetch gives the answers for a key; it runs outside any turn
     * @return the loader, with no option set
     */
    public <K, T> Loader<K, T> loader(Function<? super K, ? extends Publisher<? extends T>> fetch) {
        return new Loader<>(this, requireNonNull(fetch, "fetch must not be null"), Loader.Options.DEFAULT);
    }

    /**
     * Sends each subscriber one value, once that is fresh, and completes. It fails as
     * {@link StreamSignals#toPublisher(Signal)} does, and is empty if the graph closes, or the signal freezes, before
     * there is a value.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @param freshness how long to wait for the lazy sources behind it
     * @return a publisher for any number of subscribers
     */
    public <T> Publisher<T> current(Signal<? extends T> signal, Freshness freshness) {
        Producer node = Handle.nodeOf(signal, "signal");
        return new SignalPublisher<>(context(signal.graph()), () -> new ValueUpdates(node), freshness);
    }

    /**
     * Tells whether the calling thread is inside a turn of any graph. A subscription made there starts only after the
     * turn, so an adapter refuses to block for one.
     *
     * @return whether it is
     */
    public static boolean isInsideTurn() {
        return ThreadState.current().heldGraph() != null;
    }

    /**
     * As {@link StreamSignals#toPublisher(Signal)}.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @return a publisher for any number of subscribers
     */
    public <T> Publisher<T> toPublisher(Signal<? extends T> signal) {
        return toPublisher(signal, Delivery.latest());
    }

    /**
     * As {@link StreamSignals#toPublisher(Signal, Delivery)}.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @param delivery what to do about a slow subscriber
     * @return a publisher for any number of subscribers
     */
    public <T> Publisher<T> toPublisher(Signal<? extends T> signal, Delivery delivery) {
        Producer node = Handle.nodeOf(signal, "signal");
        return new SignalPublisher<>(context(signal.graph()), () -> new ValueUpdates(node), delivery);
    }

    /**
     * As {@link StreamSignals#watch(SignalGraph, Supplier)}.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param reads a function as for a computed, which all subscribers share
     * @return the publisher
     */
    public <T> Publisher<T> watch(SignalGraph graph, Supplier<? extends T> reads) {
        return watch(graph, reads, Delivery.latest());
    }

    /**
     * As {@link StreamSignals#watch(SignalGraph, Supplier, Delivery)}.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param reads a function as for a computed
     * @param delivery what to do about a slow subscriber
     * @return the publisher
     */
    public <T> Publisher<T> watch(SignalGraph graph, Supplier<? extends T> reads, Delivery delivery) {
        requireNonNull(graph, "graph must not be null");
        return toPublisher(graph.<T>computed(requireNonNull(reads, "reads must not be null")), delivery);
    }

    /**
     * As {@link StreamSignals#patches(SignalMap)}.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param map the map
     * @return the publisher
     */
    public <K, V> Publisher<MapPatch<K, V>> patches(SignalMap<K, V> map) {
        return patches(map, Delivery.latest());
    }

    /**
     * As {@link StreamSignals#patches(SignalMap, Delivery)}.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param map the map
     * @param delivery any but {@link Delivery#dropOldest}, which would lose changes
     * @return the publisher
     */
    public <K, V> Publisher<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery) {
        Table table = MapHandle.tableOf(map);
        return new SignalPublisher<>(
                context(map.graph()), () -> new PatchUpdates(table, MapPatch::new), losingNothing(delivery, "Patches"));
    }

    /**
     * As {@link StreamSignals#frames(SignalView)}.
     *
     * @param view the view
     * @return the publisher
     */
    public Publisher<Frame> frames(SignalView view) {
        return frames(view, Delivery.latest());
    }

    /**
     * As {@link StreamSignals#frames(SignalView, Delivery)}.
     *
     * @param view the view
     * @param delivery any but {@link Delivery#dropOldest}, which would lose changes
     * @return the publisher
     */
    public Publisher<Frame> frames(SignalView view, Delivery delivery) {
        requireNonNull(view, "view must not be null");
        return new SignalPublisher<>(context(view.graph()), view.newUpdates(), losingNothing(delivery, "Frames"));
    }

    private static Delivery losingNothing(Delivery delivery, String what) {
        if (requireNonNull(delivery, "delivery must not be null").dropsValues()) {
            throw new IllegalArgumentException(
                    what + " cannot use dropOldest: dropping one would lose changes. Use latest(), which merges them.");
        }
        return delivery;
    }

    Context context(SignalGraph graph) {
        Kernel kernel = Facade.kernelOf(graph);
        return new Context(kernel, libraries.apply(kernel));
    }
}
