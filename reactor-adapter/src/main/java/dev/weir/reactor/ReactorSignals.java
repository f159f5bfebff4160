package dev.weir.reactor;

import static java.util.Objects.requireNonNull;

import dev.weir.Effect;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.TimeSource;
import dev.weir.streams.Bridge;
import dev.weir.streams.Delivery;
import dev.weir.streams.Feed;
import dev.weir.streams.Frame;
import dev.weir.streams.Freshness;
import dev.weir.streams.Loader;
import dev.weir.streams.MapPatch;
import dev.weir.streams.SignalView;
import dev.weir.streams.Source;
import dev.weir.streams.StreamSignal;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * Turns {@code Flux} and {@code Mono} into signals, and signals into {@code Flux} and {@code Mono}.
 *
 * <p>An error that has nowhere to go, such as one thrown by a subscriber or sent by a source that was cancelled, goes
 * to the hook set with {@code Hooks.onErrorDropped}. Timers look up {@code Schedulers.parallel()} when they start, so
 * {@code StepVerifier.withVirtualTime} controls them.
 *
 * <p>A signal is shared by all its readers, so a subscriber's {@code Context} does not reach the sources behind it.
 * Give a source what it needs with {@code contextWrite} before it becomes a signal. With automatic context propagation
 * on, a stream signal, a feed and a {@code switchMap} also have the context of the thread that created them, whoever
 * uses them later. One that was created inside a turn, and a loader, have an empty context.
 */
public final class ReactorSignals {

    private static final Bridge BRIDGE = Bridge.of(new ReactorLibrary(null));

    private ReactorSignals() {}

    /**
     * Makes a signal of a {@code Flux}, a {@code Mono} or any other publisher. The signal is pending until the first
     * item.
     *
     * <p>It subscribes at once, with unbounded demand. While the graph is busy the newest item wins, and the last one
     * is never lost; where every item counts, use {@link #feed(SignalGraph, Publisher, Consumer) feed}. An error fails
     * the signal. Completion keeps the last value, or fails the signal with {@code NoSuchElementException} if there was
     * none. Closing the signal, its owner or the graph cancels the source.
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Publisher<? extends T> source) {
        return BRIDGE.toSignal(graph, source);
    }

    /** Like {@link #toSignal(SignalGraph, Publisher)}, but the signal holds {@code initial} until the first item. */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Publisher<? extends T> source, @Nullable T initial) {
        return BRIDGE.toSignal(graph, source, initial);
    }

    /**
     * Starts to describe a signal of a {@code Flux}, a {@code Mono} or any other publisher, for when it needs an
     * equality, a lazy subscription or freezing. Nothing subscribes before {@link Source#into}. A grace period is timed
     * on {@code Schedulers.parallel()}.
     */
    public static <T> Source<T> source(Publisher<? extends T> source) {
        return BRIDGE.source(source);
    }

    /**
     * Applies every item of a stream to the graph, in order, each in a transaction of its own.
     *
     * <p>It subscribes at once and requests a bounded amount ahead, so a busy graph slows the source down. If
     * {@code writes} throws, that item is rolled back, the source is cancelled and {@link Feed#done()} fails with the
     * error.
     */
    public static <T> Feed feed(SignalGraph graph, Publisher<? extends T> source, Consumer<? super T> writes) {
        return BRIDGE.feed(graph, source, writes);
    }

    /**
     * Makes a signal of the latest item from the publisher that {@code fetch} returns for the current key.
     *
     * <p>The signal is pending from the moment the key changes until that key's publisher answers, so a new key is
     * never paired with an old answer; {@link Signal#keepLast()} opts into the old one. It fetches only while it is
     * observed, and cancels the publisher that it leaves.
     */
    public static <K extends @Nullable Object, T> Signal<T> switchMap(
            Signal<K> key, Function<? super K, ? extends Publisher<? extends T>> fetch) {
        return BRIDGE.switchMap(key, fetch);
    }

    /**
     * Starts to describe a live cache, with one shared fetch for each key that something observes. Put retries and
     * time-outs inside {@code fetch}. The cache is shared, so {@code fetch} runs with an empty context. Its timers run on
     * {@code Schedulers.parallel()}.
     */
    public static <K, T> Loader<K, T> loader(Function<? super K, ? extends Publisher<? extends T>> fetch) {
        return BRIDGE.loader(fetch);
    }

    /**
     * Publishes a signal's current value, and then its value after each turn that changed it.
     *
     * <p>Nothing is computed for a subscriber with no demand: when it asks again it gets the newest value, and never
     * the same one twice running. Values arrive outside any turn, on the thread that wrote or requested; if the graph
     * was busy, on the thread that held it or on the graph's executor. Subscribing, requesting and cancelling never
     * wait.
     *
     * <p>A pending signal emits nothing. A failure ends the subscription with the original error, and a {@code null}
     * with {@code NullPointerException}; a new subscription works once the signal has recovered. The stream completes
     * when the signal is frozen or the graph closes.
     */
    public static <T> Flux<T> toFlux(Signal<? extends T> signal) {
        return toFlux(signal, Delivery.latest());
    }

    /**
     * Like {@link #toFlux(Signal)}, with a choice of pace or buffering. A full buffer ends with an error for which
     * {@code Exceptions.isOverflow} is true. {@link Delivery#atMostEvery} is timed on {@code Schedulers.parallel()}.
     */
    public static <T> Flux<T> toFlux(Signal<? extends T> signal, Delivery delivery) {
        return Flux.from(BRIDGE.toPublisher(signal, delivery));
    }

    /**
     * Like {@link #toFlux(Signal)}, but delivers on a scheduler, so that a slow subscriber holds up nobody else. Unlike
     * {@code publishOn}, it queues no old values.
     */
    public static <T> Flux<T> toFlux(Signal<? extends T> signal, Scheduler scheduler) {
        return toFlux(signal, Delivery.latest(), scheduler);
    }

    /**
     * Like {@link #toFlux(Signal, Delivery)}, but delivers on a scheduler, which also times the pace. One that cannot
     * keep time leaves the timing to {@code Schedulers.parallel()}. If the scheduler refuses a delivery, the
     * subscription ends with {@code RejectedExecutionException}.
     */
    public static <T> Flux<T> toFlux(Signal<? extends T> signal, Delivery delivery, Scheduler scheduler) {
        return Flux.from(timedOn(scheduler).toPublisher(signal, on(delivery, scheduler)));
    }

    /**
     * Gives each subscriber one fresh value: the current one, or the next if the signal is pending. It first waits for
     * the lazy sources behind the signal to answer, within the limits of {@link Freshness#standard()}, which are timed on
     * {@code Schedulers.parallel()}. It blocks no thread, and observes the signal only until then.
     *
     * <p>It fails as {@link #toFlux(Signal)} does, and is empty if the graph closes, or the signal freezes, before
     * there is a value. Inside a turn, {@code block()} on the result throws {@code IllegalStateException}.
     */
    public static <T> Mono<T> toMono(Signal<? extends T> signal) {
        return toMono(signal, Freshness.standard());
    }

    /** Like {@link #toMono(Signal)}, but gives an old value only after waiting that long for any lazy source. */
    public static <T> Mono<T> toMono(Signal<? extends T> signal, Duration timeout) {
        return toMono(signal, Freshness.within(timeout));
    }

    /** Like {@link #toMono(Signal)}, with other limits. */
    public static <T> Mono<T> toMono(Signal<? extends T> signal, Freshness freshness) {
        return new SignalMono<>(BRIDGE.current(signal, freshness));
    }

    /**
     * Publishes what {@code reads} returns, now and whenever a signal that it read changes the result. It is a computed
     * and {@link #toFlux(Signal)} in one step, so {@code reads} may not write.
     */
    public static <T> Flux<T> watch(SignalGraph graph, Supplier<? extends T> reads) {
        return watch(graph, reads, Delivery.latest());
    }

    /** Like {@link #watch(SignalGraph, Supplier)}, with the choices of {@link #toFlux(Signal, Delivery)}. */
    public static <T> Flux<T> watch(SignalGraph graph, Supplier<? extends T> reads, Delivery delivery) {
        return Flux.from(BRIDGE.watch(graph, reads, delivery));
    }

    /** Like {@link #watch(SignalGraph, Supplier)}, but delivers on a scheduler. */
    public static <T> Flux<T> watch(SignalGraph graph, Supplier<? extends T> reads, Scheduler scheduler) {
        return watch(graph, reads, Delivery.latest(), scheduler);
    }

    /** Like {@link #watch(SignalGraph, Supplier)}, with the choices of {@link #toFlux(Signal, Delivery, Scheduler)}. */
    public static <T> Flux<T> watch(
            SignalGraph graph, Supplier<? extends T> reads, Delivery delivery, Scheduler scheduler) {
        return Flux.from(timedOn(scheduler).watch(graph, reads, on(delivery, scheduler)));
    }

    /**
     * Publishes the whole map first, and then what has changed since the last patch that this subscriber was sent.
     * While it has no demand, changes are merged key by key.
     */
    public static <K, V> Flux<MapPatch<K, V>> patches(SignalMap<K, V> map) {
        return patches(map, Delivery.latest());
    }

    /**
     * Like {@link #patches(SignalMap)}, with the choices of {@link #toFlux(Signal, Delivery)}.
     *
     * @throws IllegalArgumentException for {@link Delivery#dropOldest}, which would lose changes
     */
    public static <K, V> Flux<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery) {
        return Flux.from(BRIDGE.patches(map, delivery));
    }

    /** Like {@link #patches(SignalMap)}, but delivers on a scheduler. */
    public static <K, V> Flux<MapPatch<K, V>> patches(SignalMap<K, V> map, Scheduler scheduler) {
        return patches(map, Delivery.latest(), scheduler);
    }

    /** Like {@link #patches(SignalMap)}, with the choices of {@link #toFlux(Signal, Delivery, Scheduler)}. */
    public static <K, V> Flux<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery, Scheduler scheduler) {
        return Flux.from(timedOn(scheduler).patches(map, on(delivery, scheduler)));
    }

    /**
     * Publishes a view: every part first, and then the parts that differ from what the subscriber was last sent. Once it
     * has applied a frame, all that it holds was true at one moment. Changes are merged while it has no demand.
     *
     * @see dev.weir.streams.StreamSignals#frames(SignalView)
     */
    public static Flux<Frame> frames(SignalView view) {
        return frames(view, Delivery.latest());
    }

    /**
     * Like {@link #frames(SignalView)}, with the choices of {@link #toFlux(Signal, Delivery)}.
     *
     * @throws IllegalArgumentException for {@link Delivery#dropOldest}, which would lose changes
     */
    public static Flux<Frame> frames(SignalView view, Delivery delivery) {
        return Flux.from(BRIDGE.frames(view, delivery));
    }

    /** Like {@link #frames(SignalView)}, but delivers on a scheduler. */
    public static Flux<Frame> frames(SignalView view, Scheduler scheduler) {
        return frames(view, Delivery.latest(), scheduler);
    }

    /** Like {@link #frames(SignalView)}, with the choices of {@link #toFlux(Signal, Delivery, Scheduler)}. */
    public static Flux<Frame> frames(SignalView view, Delivery delivery, Scheduler scheduler) {
        return Flux.from(timedOn(scheduler).frames(view, on(delivery, scheduler)));
    }

    /**
     * Creates an effect whose every run, the first included, is a turn of its own on a scheduler. Runs that are still
     * waiting there are merged.
     *
     * @see SignalGraph#effect(Executor, Runnable)
     */
    public static Effect effect(SignalGraph graph, Scheduler scheduler, Runnable body) {
        return requireNonNull(graph, "graph must not be null").effect(executor(scheduler), body);
    }

    /**
     * Presents a scheduler as an {@code Executor}, for {@link SignalGraph.Builder#executor} and {@link Delivery#on}. It
     * throws {@code RejectedExecutionException} when the scheduler refuses a task.
     */
    public static Executor executor(Scheduler scheduler) {
        requireNonNull(scheduler, "scheduler must not be null");
        return scheduler::schedule;
    }

    /**
     * Presents a scheduler's time and timers for {@link SignalGraph.Builder#timeSource}, so that a graph's clock follows
     * virtual time in a test. What falls due is applied, and delivered, on the scheduler.
     */
    public static TimeSource timeSource(Scheduler scheduler) {
        return new SchedulerTime(requireNonNull(scheduler, "scheduler must not be null"));
    }

    private static Bridge timedOn(Scheduler scheduler) {
        return Bridge.of(new ReactorLibrary(scheduler));
    }

    private static Delivery on(Delivery delivery, Scheduler scheduler) {
        return requireNonNull(delivery, "delivery must not be null").on(executor(scheduler));
    }
}
