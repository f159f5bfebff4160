package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;

/** {@link StreamSignals} for the JDK's {@link Flow} interfaces. */
public final class FlowSignals {
    private FlowSignals() {}

    /**
     * As {@link StreamSignals#toSignal(SignalGraph, Publisher)}.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param source the items
     * @return the signal, which is pending until the first item
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Flow.Publisher<? extends T> source) {
        return StreamSignals.toSignal(graph, adapt(source));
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
    public static <T> StreamSignal<T> toSignal(
            SignalGraph graph, Flow.Publisher<? extends T> source, @Nullable T initial) {
        return StreamSignals.toSignal(graph, adapt(source), initial);
    }

    /**
     * As {@link StreamSignals#source(Publisher)}.
     *
     * @param <T> the type of the value
     * @param source the items
     * @return the source, with no option set
     */
    public static <T> Source<T> source(Flow.Publisher<? extends T> source) {
        return StreamSignals.source(adapt(source));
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
    public static <T> Feed feed(SignalGraph graph, Flow.Publisher<? extends T> source, Consumer<? super T> writes) {
        return StreamSignals.feed(graph, adapt(source), writes);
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
    public static <T extends @Nullable Object, U> Signal<U> switchMap(
            Signal<T> key, Function<? super T, ? extends Flow.Publisher<? extends U>> fetch) {
        return StreamSignals.<T, U>switchMap(key, FlowSignals.<T, U>adapt(fetch, "switchMap"));
    }

    /**
     * As {@link StreamSignals#loader(Function)}.
     *
     * @param <K> the type of the keys
     * @param <T> the type of the answers
     * @param fetch gives the answers for a key; it runs outside any turn
     * @return the loader, with no option set
     */
    public static <K, T> Loader<K, T> loader(Function<? super K, ? extends Flow.Publisher<? extends T>> fetch) {
        return StreamSignals.loader(FlowSignals.<K, T>adapt(fetch, "loader"));
    }

    /**
     * As {@link StreamSignals#toPublisher(Signal)}.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @return a publisher for any number of subscribers
     */
    public static <T> Flow.Publisher<T> toPublisher(Signal<? extends T> signal) {
        return FlowAdapters.toFlowPublisher(StreamSignals.toPublisher(signal));
    }

    /**
     * As {@link StreamSignals#toPublisher(Signal, Delivery)}.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @param delivery what to do about a slow subscriber
     * @return a publisher for any number of subscribers
     */
    public static <T> Flow.Publisher<T> toPublisher(Signal<? extends T> signal, Delivery delivery) {
        return FlowAdapters.toFlowPublisher(StreamSignals.toPublisher(signal, delivery));
    }

    /**
     * As {@link StreamSignals#watch(SignalGraph, Supplier)}.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param reads a function as for a computed, which all subscribers share
     * @return the publisher
     */
    public static <T> Flow.Publisher<T> watch(SignalGraph graph, Supplier<? extends T> reads) {
        return FlowAdapters.toFlowPublisher(StreamSignals.watch(graph, reads));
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
    public static <T> Flow.Publisher<T> watch(SignalGraph graph, Supplier<? extends T> reads, Delivery delivery) {
        return FlowAdapters.toFlowPublisher(StreamSignals.watch(graph, reads, delivery));
    }

    /**
     * As {@link StreamSignals#patches(SignalMap)}.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param map the map
     * @return the publisher
     */
    public static <K, V> Flow.Publisher<MapPatch<K, V>> patches(SignalMap<K, V> map) {
        return FlowAdapters.toFlowPublisher(StreamSignals.patches(map));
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
    public static <K, V> Flow.Publisher<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery) {
        return FlowAdapters.toFlowPublisher(StreamSignals.patches(map, delivery));
    }

    /**
     * As {@link StreamSignals#frames(SignalView)}.
     *
     * @param view the view
     * @return the publisher
     */
    public static Flow.Publisher<Frame> frames(SignalView view) {
        return FlowAdapters.toFlowPublisher(StreamSignals.frames(view));
    }

    /**
     * As {@link StreamSignals#frames(SignalView, Delivery)}.
     *
     * @param view the view
     * @param delivery any but {@link Delivery#dropOldest}, which would lose changes
     * @return the publisher
     */
    public static Flow.Publisher<Frame> frames(SignalView view, Delivery delivery) {
        return FlowAdapters.toFlowPublisher(StreamSignals.frames(view, delivery));
    }

    private static <T> Publisher<T> adapt(Flow.Publisher<? extends T> source) {
        return FlowAdapters.toPublisher(requireNonNull(source, "source must not be null"));
    }

    private static <K extends @Nullable Object, T> Function<K, Publisher<T>> adapt(
            Function<? super K, ? extends Flow.Publisher<? extends T>> fetch, String kind) {
        requireNonNull(fetch, "fetch must not be null");
        return key -> FlowAdapters.toPublisher(
                requireNonNull(fetch.apply(key), () -> "fetch returned null for key " + key + " of a " + kind));
    }
}
