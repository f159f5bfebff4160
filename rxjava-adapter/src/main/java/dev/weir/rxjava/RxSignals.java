package dev.weir.rxjava;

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
import io.reactivex.rxjava3.core.BackpressureStrategy;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.core.Single;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * Turns RxJava's sources into signals, and signals into {@code Flowable}, {@code Observable} and {@code Single}.
 *
 * <p>An error that has nowhere to go, such as one thrown by a subscriber or sent by a source that was cancelled, goes
 * to {@code RxJavaPlugins.onError}. Timers look up {@code Schedulers.computation()} when they start, so
 * {@code RxJavaPlugins.setComputationSchedulerHandler} puts them on a {@code TestScheduler}.
 */
public final class RxSignals {

    private static final Bridge BRIDGE = Bridge.of(new RxLibrary(null));

    private RxSignals() {}

    /**
     * Makes a signal of a {@code Flowable} or any other publisher. The signal is pending until the first item.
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
     * Makes a signal of an {@code Observable}, as {@link #toSignal(SignalGraph, Publisher)} does. The newest item wins,
     * so there is no backpressure strategy to choose.
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Observable<? extends T> source) {
        return toSignal(graph, latest(source));
    }

    /** Like {@link #toSignal(SignalGraph, Observable)}, but the signal holds {@code initial} until the first item. */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Observable<? extends T> source, @Nullable T initial) {
        return toSignal(graph, latest(source), initial);
    }

    /** Makes a signal that is pending until the {@code Single} succeeds or fails. It subscribes at once. */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Single<? extends T> source) {
        return toSignal(graph, flowable(source));
    }

    /** Like {@link #toSignal(SignalGraph, Single)}, but the signal holds {@code initial} until the result. */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Single<? extends T> source, @Nullable T initial) {
        return toSignal(graph, flowable(source), initial);
    }

    /**
     * Makes a signal that is pending until the {@code Maybe} ends. It subscribes at once. An empty one fails the signal
     * with {@code NoSuchElementException}.
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Maybe<? extends T> source) {
        return toSignal(graph, flowable(source));
    }

    /**
     * Like {@link #toSignal(SignalGraph, Maybe)}, but the signal holds {@code initial} until the result, and keeps it
     * if there is none.
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Maybe<? extends T> source, @Nullable T initial) {
        return toSignal(graph, flowable(source), initial);
    }

    /**
     * Starts to describe a signal of a {@code Flowable} or any other publisher, for when it needs an equality, a lazy
     * subscription or freezing. Nothing subscribes before {@link Source#into}. A grace period is timed on
     * {@code Schedulers.computation()}.
     */
    public static <T> Source<T> source(Publisher<? extends T> source) {
        return BRIDGE.source(source);
    }

    /** Like {@link #source(Publisher)}, for an {@code Observable}. */
    public static <T> Source<T> source(Observable<? extends T> source) {
        return source(latest(source));
    }

    /** Like {@link #source(Publisher)}, for a {@code Single}. */
    public static <T> Source<T> source(Single<? extends T> source) {
        return source(flowable(source));
    }

    /** Like {@link #source(Publisher)}, for a {@code Maybe}. */
    public static <T> Source<T> source(Maybe<? extends T> source) {
        return source(flowable(source));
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
     * Like {@link #feed(SignalGraph, Publisher, Consumer)}, for an {@code Observable}.
     *
     * <p>An {@code Observable} cannot be slowed down, so items that the graph has not yet taken wait in a buffer with
     * no bound. To bound it, pass a {@code Flowable} with the strategy of your choice.
     */
    public static <T> Feed feed(SignalGraph graph, Observable<? extends T> source, Consumer<? super T> writes) {
        return feed(graph, buffered(source), writes);
    }

    /** Like {@link #feed(SignalGraph, Publisher, Consumer)}, for a {@code Single}. */
    public static <T> Feed feed(SignalGraph graph, Single<? extends T> source, Consumer<? super T> writes) {
        return feed(graph, flowable(source), writes);
    }

    /** Like {@link #feed(SignalGraph, Publisher, Consumer)}, for a {@code Maybe}. */
    public static <T> Feed feed(SignalGraph graph, Maybe<? extends T> source, Consumer<? super T> writes) {
        return feed(graph, flowable(source), writes);
    }

    /**
     * Makes a signal of the latest item from the publisher that {@code fetch} returns for the current key.
     *
     * <p>The signal is pending from the moment the key changes until that key's publisher answers, so a new key is
     * never paired with an old answer; {@link Signal#keepLast()} opts into the old one. It fetches only while it is
     * observed, and cancels the publisher that it leaves.
     *
     * <p>The other source types have methods of their own, because overloads would make every lambda ambiguous:
     * {@link #switchMapSingle}, {@link #switchMapMaybe} and {@link #switchMapObservable}.
     */
    public static <K extends @Nullable Object, T> Signal<T> switchMap(
            Signal<K> key, Function<? super K, ? extends Publisher<? extends T>> fetch) {
        return BRIDGE.switchMap(key, fetch);
    }

    /** Like {@link #switchMap(Signal, Function)}, for an {@code Observable}. */
    public static <K extends @Nullable Object, T> Signal<T> switchMapObservable(
            Signal<K> key, Function<? super K, ? extends Observable<? extends T>> fetch) {
        return switchMap(key, via(fetch, source -> latest(source)));
    }

    /** Like {@link #switchMap(Signal, Function)}, for a {@code Single}. */
    public static <K extends @Nullable Object, T> Signal<T> switchMapSingle(
            Signal<K> key, Function<? super K, ? extends Single<? extends T>> fetch) {
        return switchMap(key, via(fetch, source -> flowable(source)));
    }

    /**
     * Like {@link #switchMap(Signal, Function)}, for a {@code Maybe}. An empty answer fails the signal with
     * {@code NoSuchElementException}.
     */
    public static <K extends @Nullable Object, T> Signal<T> switchMapMaybe(
            Signal<K> key, Function<? super K, ? extends Maybe<? extends T>> fetch) {
        return switchMap(key, via(fetch, source -> flowable(source)));
    }

    /**
     * Starts to describe a live cache, with one shared fetch for each key that something observes. Put retries and
     * time-outs inside {@code fetch}. Its timers run on {@code Schedulers.computation()}.
     *
     * @see #loaderOfSingle
     * @see #loaderOfMaybe
     */
    public static <K, T> Loader<K, T> loader(Function<? super K, ? extends Publisher<? extends T>> fetch) {
        return BRIDGE.loader(fetch);
    }

    /** Like {@link #loader(Function)}, for a {@code Single}. */
    public static <K, T> Loader<K, T> loaderOfSingle(Function<? super K, ? extends Single<? extends T>> fetch) {
        return loader(via(fetch, source -> flowable(source)));
    }

    /**
     * Like {@link #loader(Function)}, for a {@code Maybe}. An empty answer fails the key with
     * {@code NoSuchElementException}.
     */
    public static <K, T> Loader<K, T> loaderOfMaybe(Function<? super K, ? extends Maybe<? extends T>> fetch) {
        return loader(via(fetch, source -> flowable(source)));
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
    public static <T> Flowable<T> toFlowable(Signal<? extends T> signal) {
        return toFlowable(signal, Delivery.latest());
    }

    /**
     * Like {@link #toFlowable(Signal)}, with a choice of pace or buffering. A full buffer ends with
     * {@code MissingBackpressureException}. {@link Delivery#atMostEvery} is timed on {@code Schedulers.computation()}.
     */
    public static <T> Flowable<T> toFlowable(Signal<? extends T> signal, Delivery delivery) {
        return Flowable.fromPublisher(BRIDGE.toPublisher(signal, delivery));
    }

    /**
     * Like {@link #toFlowable(Signal)}, but delivers on a scheduler, so that a slow subscriber holds up nobody else.
     * Unlike {@code observeOn}, it queues no old values.
     */
    public static <T> Flowable<T> toFlowable(Signal<? extends T> signal, Scheduler scheduler) {
        return toFlowable(signal, Delivery.latest(), scheduler);
    }

    /**
     * Like {@link #toFlowable(Signal, Delivery)}, but delivers on a scheduler, which also times the pace. The
     * trampoline, which would sleep, leaves the timing to {@code Schedulers.computation()}. If the scheduler refuses a
     * delivery, the subscription ends with {@code RejectedExecutionException}.
     */
    public static <T> Flowable<T> toFlowable(Signal<? extends T> signal, Delivery delivery, Scheduler scheduler) {
        return Flowable.fromPublisher(timedOn(scheduler).toPublisher(signal, on(delivery, scheduler)));
    }

    /**
     * Like {@link #toFlowable(Signal)}, with unbounded demand: every change is computed, though turns that end while
     * the observer is busy are still merged.
     */
    public static <T> Observable<T> toObservable(Signal<? extends T> signal) {
        return toObservable(signal, Delivery.latest());
    }

    /** Like {@link #toFlowable(Signal, Delivery)}, with unbounded demand. */
    public static <T> Observable<T> toObservable(Signal<? extends T> signal, Delivery delivery) {
        return Observable.fromPublisher(BRIDGE.toPublisher(signal, delivery));
    }

    /** Like {@link #toFlowable(Signal, Scheduler)}, with unbounded demand. */
    public static <T> Observable<T> toObservable(Signal<? extends T> signal, Scheduler scheduler) {
        return toObservable(signal, Delivery.latest(), scheduler);
    }

    /** Like {@link #toFlowable(Signal, Delivery, Scheduler)}, with unbounded demand. */
    public static <T> Observable<T> toObservable(Signal<? extends T> signal, Delivery delivery, Scheduler scheduler) {
        return Observable.fromPublisher(toFlowable(signal, delivery, scheduler));
    }

    /**
     * Gives each observer one fresh value: the current one, or the next if the signal is pending. It first waits for the
     * lazy sources behind the signal to answer, within the limits of {@link Freshness#standard()}, which are timed on
     * {@code Schedulers.computation()}. It blocks no thread, and observes the signal only until then.
     *
     * <p>It fails as {@link #toFlowable(Signal)} does, and with {@code NoSuchElementException} if the graph closes, or
     * the signal freezes, before there is a value. Inside a turn, {@code blockingGet()} on the result throws
     * {@code IllegalStateException}.
     */
    public static <T> Single<T> toSingle(Signal<? extends T> signal) {
        return toSingle(signal, Freshness.standard());
    }

    /** Like {@link #toSingle(Signal)}, but gives an old value only after waiting that long for any lazy source. */
    public static <T> Single<T> toSingle(Signal<? extends T> signal, Duration timeout) {
        return toSingle(signal, Freshness.within(timeout));
    }

    /** Like {@link #toSingle(Signal)}, with other limits. An empty read is a {@code NoSuchElementException}. */
    public static <T> Single<T> toSingle(Signal<? extends T> signal, Freshness freshness) {
        return new SignalSingle<>(BRIDGE.current(signal, freshness));
    }

    /**
     * Publishes what {@code reads} returns, now and whenever a signal that it read changes the result. It is a computed
     * and {@link #toFlowable(Signal)} in one step, so {@code reads} may not write.
     */
    public static <T> Flowable<T> watch(SignalGraph graph, Supplier<? extends T> reads) {
        return watch(graph, reads, Delivery.latest());
    }

    /** Like {@link #watch(SignalGraph, Supplier)}, with the choices of {@link #toFlowable(Signal, Delivery)}. */
    public static <T> Flowable<T> watch(SignalGraph graph, Supplier<? extends T> reads, Delivery delivery) {
        return Flowable.fromPublisher(BRIDGE.watch(graph, reads, delivery));
    }

    /** Like {@link #watch(SignalGraph, Supplier)}, but delivers on a scheduler. */
    public static <T> Flowable<T> watch(SignalGraph graph, Supplier<? extends T> reads, Scheduler scheduler) {
        return watch(graph, reads, Delivery.latest(), scheduler);
    }

    /**
     * Like {@link #watch(SignalGraph, Supplier)}, with the choices of {@link #toFlowable(Signal, Delivery, Scheduler)}.
     */
    public static <T> Flowable<T> watch(
            SignalGraph graph, Supplier<? extends T> reads, Delivery delivery, Scheduler scheduler) {
        return Flowable.fromPublisher(timedOn(scheduler).watch(graph, reads, on(delivery, scheduler)));
    }

    /**
     * Publishes the whole map first, and then what has changed since the last patch that this subscriber was sent.
     * While it has no demand, changes are merged key by key.
     */
    public static <K, V> Flowable<MapPatch<K, V>> patches(SignalMap<K, V> map) {
        return patches(map, Delivery.latest());
    }

    /**
     * Like {@link #patches(SignalMap)}, with the choices of {@link #toFlowable(Signal, Delivery)}.
     *
     * @throws IllegalArgumentException for {@link Delivery#dropOldest}, which would lose changes
     */
    public static <K, V> Flowable<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery) {
        return Flowable.fromPublisher(BRIDGE.patches(map, delivery));
    }

    /** Like {@link #patches(SignalMap)}, but delivers on a scheduler. */
    public static <K, V> Flowable<MapPatch<K, V>> patches(SignalMap<K, V> map, Scheduler scheduler) {
        return patches(map, Delivery.latest(), scheduler);
    }

    /** Like {@link #patches(SignalMap)}, with the choices of {@link #toFlowable(Signal, Delivery, Scheduler)}. */
    public static <K, V> Flowable<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery, Scheduler scheduler) {
        return Flowable.fromPublisher(timedOn(scheduler).patches(map, on(delivery, scheduler)));
    }

    /**
     * Publishes a view: every part first, and then the parts that differ from what the subscriber was last sent. Once it
     * has applied a frame, all that it holds was true at one moment. Changes are merged while it has no demand.
     *
     * @see dev.weir.streams.StreamSignals#frames(SignalView)
     */
    public static Flowable<Frame> frames(SignalView view) {
        return frames(view, Delivery.latest());
    }

    /**
     * Like {@link #frames(SignalView)}, with the choices of {@link #toFlowable(Signal, Delivery)}.
     *
     * @throws IllegalArgumentException for {@link Delivery#dropOldest}, which would lose changes
     */
    public static Flowable<Frame> frames(SignalView view, Delivery delivery) {
        return Flowable.fromPublisher(BRIDGE.frames(view, delivery));
    }

    /** Like {@link #frames(SignalView)}, but delivers on a scheduler. */
    public static Flowable<Frame> frames(SignalView view, Scheduler scheduler) {
        return frames(view, Delivery.latest(), scheduler);
    }

    /** Like {@link #frames(SignalView)}, with the choices of {@link #toFlowable(Signal, Delivery, Scheduler)}. */
    public static Flowable<Frame> frames(SignalView view, Delivery delivery, Scheduler scheduler) {
        return Flowable.fromPublisher(timedOn(scheduler).frames(view, on(delivery, scheduler)));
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
     * throws {@code RejectedExecutionException} when the scheduler refuses a task. RxJava reports the refusal to
     * {@code RxJavaPlugins.onError} as well.
     */
    public static Executor executor(Scheduler scheduler) {
        requireNonNull(scheduler, "scheduler must not be null");
        return task -> RxLibrary.submit(scheduler, task, 0);
    }

    /**
     * Presents a scheduler's time and timers for {@link SignalGraph.Builder#timeSource}, so that a graph's clock follows
     * virtual time in a test. What falls due is applied, and delivered, on the scheduler.
     */
    public static TimeSource timeSource(Scheduler scheduler) {
        return new SchedulerTime(requireNonNull(scheduler, "scheduler must not be null"));
    }

    private static Bridge timedOn(Scheduler scheduler) {
        return Bridge.of(new RxLibrary(scheduler));
    }

    private static Delivery on(Delivery delivery, Scheduler scheduler) {
        return requireNonNull(delivery, "delivery must not be null").on(executor(scheduler));
    }

    private static <K extends @Nullable Object, S, T> Function<K, Publisher<? extends T>> via(
            Function<? super K, ? extends S> fetch, Function<S, Publisher<? extends T>> asPublisher) {
        requireNonNull(fetch, "fetch must not be null");
        return key -> asPublisher.apply(requireNonNull(fetch.apply(key), () -> "fetch returned null for key " + key));
    }

    private static <T> Flowable<T> latest(Observable<T> source) {
        return requireNonNull(source, "source must not be null").toFlowable(BackpressureStrategy.LATEST);
    }

    private static <T> Flowable<T> buffered(Observable<T> source) {
        // BackpressureStrategy.BUFFER lets an error overtake the items that are waiting, which would lose them.
        return requireNonNull(source, "source must not be null")
                .toFlowable(BackpressureStrategy.MISSING)
                .onBackpressureBuffer(/* delayError= */ true);
    }

    private static <T> Flowable<T> flowable(Single<T> source) {
        return requireNonNull(source, "source must not be null").toFlowable();
    }

    private static <T> Flowable<T> flowable(Maybe<T> source) {
        return requireNonNull(source, "source must not be null").toFlowable();
    }
}
