package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.runtime.Settings;
import dev.weir.internal.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A set of signals that change together, and the place to create them.
 *
 * <p>A graph does one <em>turn</em> at a time: writes, then effects until they settle, then a pull for each subscriber
 * that has demand. The thread then lets go of the graph, and only then delivers. A lone write is a turn; {@link #batch},
 * {@link #transaction} and {@link #read} each make one turn of many calls.
 *
 * <p>Any thread may call. Reads, writes, and creating or closing what has an owner may wait for the turn in progress,
 * and throw {@code IllegalStateException} inside a turn of another graph. Creating a signal, {@link #post} and calls that
 * come from a stream never wait. Separate graphs share no lock.
 *
 * <p>Effects, watches, observations, stream signals, feeds, scopes and cleanups belong to the effect, scope or bind run
 * that created them, and otherwise to the graph. They are closed, newest first, when their owner reruns or closes.
 */
public interface SignalGraph extends AutoCloseable {
    /**
     * Creates a graph with the default settings. It starts no thread until it needs one.
     *
     * @return the graph
     */
    static SignalGraph create() {
        return builder().build();
    }

    /**
     * Starts on a graph with other settings.
     *
     * @return a new builder
     */
    static Builder builder() {
        return new Builder();
    }

    /**
     * The name in messages, drawings and thread names.
     *
     * @return the name
     */
    String name();

    /**
     * Creates a writable signal that compares by {@code equals}.
     *
     * @param <T> the type of the value
     * @param initial the first value
     * @return the signal
     */
    <T extends @Nullable Object> WritableSignal<T> signal(T initial);

    /**
     * Creates a writable signal.
     *
     * @param <T> the type of the value
     * @param initial the first value
     * @param equality says which writes are no change
     * @return the signal
     */
    <T extends @Nullable Object> WritableSignal<T> signal(T initial, Equality<? super T> equality);

    /**
     * Creates a writable signal that is pending until its first write.
     *
     * @param <T> the type of the value
     * @return the signal
     */
    <T extends @Nullable Object> WritableSignal<T> pendingSignal();

    /**
     * Creates a signal that is frozen from the start.
     *
     * @param <T> the type of the value
     * @param value the value
     * @return the signal
     */
    <T extends @Nullable Object> Signal<T> constant(T value);

    /**
     * Creates a signal from a function of others. It depends on just what its last run read, and runs only when it is
     * pulled and one of those has really changed. What it throws is kept as its failure until then.
     *
     * <p>The function must be pure: a write in it is refused. In a graph hundreds of computeds deep it may be abandoned,
     * by an {@code Error} thrown from a read, and started again.
     *
     * @param <T> the type of the value
     * @param fn the function
     * @return the signal, which compares by {@code equals} and needs no closing
     */
    <T extends @Nullable Object> Signal<T> computed(Supplier<? extends T> fn);

    /**
     * As {@link #computed(Supplier)}, with an equality.
     *
     * @param <T> the type of the value
     * @param fn the function
     * @param equality says which results are no change; if it throws, the signal fails
     * @return the signal
     */
    <T extends @Nullable Object> Signal<T> computed(Supplier<? extends T> fn, Equality<? super T> equality);

    /**
     * Creates a writable signal that goes back to a computed value whenever it finds that this has changed.
     *
     * @param <T> the type of the value
     * @param reset a function as for {@link #computed(Supplier)}
     * @return the signal
     */
    <T extends @Nullable Object> WritableSignal<T> linked(Supplier<? extends T> reset);

    /**
     * Creates a writable signal that adapts its value whenever it finds that a source has changed: a page number that
     * returns to 1, or a selection that stays while it is still in the list. It is pending or failed while the source is,
     * unless it has been written since, and keeps its last value for {@code next} meanwhile.
     *
     * @param <S> the type of the source's value
     * @param <T> the type of the value
     * @param source a signal of this graph
     * @param initial the previous value for the first call of {@code next}
     * @param next gives the value from the source's and the previous one; it is pure and untracked
     * @return the signal
     */
    default <S extends @Nullable Object, T extends @Nullable Object> WritableSignal<T> linked(
            Signal<S> source, T initial, BiFunction<? super S, ? super T, ? extends T> next) {
        return Operators.linked(this, source, initial, next);
    }

    /**
     * Creates a signal that is pending until it is bound to another.
     *
     * @param <T> the type of the value
     * @return the signal
     */
    <T extends @Nullable Object> LateSignal<T> late();

    /**
     * Keeps a total of many signals. While it is observed, a change costs one {@code remove} and one {@code add} for each
     * input that changed. The functions are untracked, and must return a new total rather than change the old one. If
     * one throws, the fold fails, and starts from {@code zero} at the next change.
     *
     * @param <T> the type of the values
     * @param <A> the type of the total
     * @param inputs signals of this graph; the list is copied
     * @param zero the total of no values
     * @param add gives the total with a value added, in any order
     * @param remove undoes {@code add}
     * @return the total, which is pending or failed while an input is
     */
    <T extends @Nullable Object, A extends @Nullable Object> Signal<A> fold(
            List<? extends Signal<? extends T>> inputs,
            A zero,
            BiFunction<A, ? super T, A> add,
            BiFunction<A, ? super T, A> remove);

    /**
     * Creates an empty map that changes key by key.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @return the map
     */
    <K, V> WritableSignalMap<K, V> signalMap();

    /**
     * Creates a map that is pending as a whole until its first write, even one that changes nothing. So nobody takes a
     * table that has yet to be loaded for an empty one.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @return the map
     */
    default <K, V> WritableSignalMap<K, V> pendingSignalMap() {
        throw Unsupported.method(this, "pendingSignalMap");
    }

    /**
     * Creates a signal whose dependencies are managed by hand.
     *
     * @param <T> the type of the value
     * @param fn gives the value, untracked, after the callbacks of the dependencies that changed
     * @return the signal
     */
    <T extends @Nullable Object> ExpertNode<T> expert(Supplier<? extends T> fn);

    /**
     * Runs a body now, and again at the end of each turn in which something it read really changed. Owners run before
     * what they own, and otherwise effects run in the order of creation. Inside a computed, a bind or a transaction, the
     * first run waits for the end of the turn.
     *
     * <p>The body runs inside the turn, so keep it short. It may write, but is stopped for a turn in which it reruns
     * more than 100 times. If it meets a pending signal it waits for that. What it throws goes to the error handler.
     *
     * @param body the body
     * @return the effect
     * @throws IllegalStateException if the graph is closed
     */
    Effect effect(Runnable body);

    /**
     * As {@link #effect(Runnable)}, with a name for messages and drawings.
     *
     * @param name any text
     * @param body the body
     * @return the effect
     */
    Effect effect(String name, Runnable body);

    /**
     * As {@link #effect(Runnable)}, but every run, the first included, is a turn of its own on the executor. Changes that
     * come before a run starts are merged. A rejection goes to the error handler, and the next change is offered again.
     *
     * @param executor where the body runs
     * @param body the body
     * @return the effect
     */
    Effect effect(Executor executor, Runnable body);

    /**
     * Creates an effect that runs only when its user calls {@link Watch#run}.
     *
     * @param body the body
     * @param schedule is called outside any turn: once now, and once each time that the watch goes stale
     * @return the watch
     * @throws IllegalStateException if the graph is closed
     */
    Watch watch(Runnable body, Consumer<? super Watch> schedule);

    /**
     * Keeps a signal up to date until the observation is closed.
     *
     * @param <T> the type of the value
     * @param signal a signal of this graph
     * @return the observation, which already has the signal's state
     * @throws IllegalStateException if the graph is closed
     */
    <T extends @Nullable Object> Observation<T> observe(Signal<T> signal);

    /**
     * Gives the current owner something to run when it reruns or closes; at once if it is closed already. If a bind or a
     * computed sets the cleanup off, its writes and transactions take effect after that pull, in the same turn, so
     * use {@code update} there rather than a read and a {@code set}. Inside a transaction it
     * waits for the end of the turn.
     *
     * @param cleanup runs untracked inside a turn; what it throws goes to the error handler
     */
    void onCleanup(Runnable cleanup);

    /**
     * Runs a body in one turn, as the owner of what it creates. If the body throws, that is closed.
     *
     * @param body the body
     * @return the scope
     */
    Scope scope(Runnable body);

    /**
     * Makes one turn of many writes. No other thread sees part of it. If the body throws, the writes made so far are
     * kept. Batches and transactions nest.
     *
     * @param writes the body
     */
    void batch(Runnable writes);

    /**
     * As {@link #batch}, but if the body throws, its writes are undone and nobody sees them. What it created or posted
     * stays.
     *
     * @param writes the body, which must not call {@link WritableSignal#mutate}
     */
    void transaction(Runnable writes);

    /**
     * Runs a transaction in a turn of its own, after earlier posts. It never waits, and is allowed anywhere, even in a
     * computed or a turn of another graph. On a free graph it runs before this call returns.
     *
     * @param writes the body; what it throws goes to the error handler
     * @throws java.util.concurrent.RejectedExecutionException if {@link Builder#maxBacklog} posts are waiting
     * @throws IllegalStateException if the graph is closed
     */
    void post(Runnable writes);

    /** Moves effects, observations and subscribers, under {@link Builder#manualStabilization}. Otherwise an empty turn. */
    void stabilize();

    /**
     * Reads many signals in one turn, and so gets values that hold at the same time.
     *
     * @param <T> the type of the result
     * @param reads the body
     * @return its result
     */
    <T extends @Nullable Object> T read(Supplier<? extends T> reads);

    /**
     * Reads without recording dependencies.
     *
     * @param <T> the type of the result
     * @param reads the body
     * @return its result
     */
    <T extends @Nullable Object> T untracked(Supplier<? extends T> reads);

    /**
     * Creates things that belong to the graph, and so outlive the current effect, scope or bind run.
     *
     * @param <T> the type of the result
     * @param creates the body
     * @return its result
     */
    <T extends @Nullable Object> T unowned(Supplier<? extends T> creates);

    /**
     * The graph's time. A graph that uses no time sets no timer, and does not read the system's clock. It never waits.
     *
     * @return the clock
     */
    default SignalClock clock() {
        throw new UnsupportedOperationException("Only a graph from SignalGraph.create() or builder() has a clock");
    }

    /**
     * Counts what the graph has done. It never waits.
     *
     * @return the counts
     */
    GraphStats stats();

    /**
     * Draws names, kinds, states and edges in Graphviz's DOT language. It shows no value and runs no function, so a
     * computed has the edges of its last run.
     *
     * @param roots the signals to draw with all that they depend on; none for everything that is observed
     * @return the drawing
     */
    String toDot(Signal<?>... roots);

    /**
     * Whether the graph has been closed. It never waits.
     *
     * @return true once {@link #close} has taken effect
     */
    boolean isClosed();

    /**
     * Applies the posts that are waiting, then closes every effect, cancels every upstream and completes every publisher.
     * Reads still work; writes throw, and a new subscriber completes empty. Closing again does nothing.
     */
    @Override
    void close();

    /** The settings of a new graph. A builder is for one thread, and may build many graphs. */
    final class Builder {
        private String name = "graph";
        private @Nullable Consumer<? super Throwable> errorHandler;
        private @Nullable Executor executor;
        private int maxBacklog = 100_000;
        private Duration stuckAfter = Duration.ofSeconds(10);
        private boolean manualStabilization;
        private boolean debug;
        private Function<Kernel, Clock> clock = Clocks::system;

        private Builder() {}

        /**
         * Names the graph in messages, drawings and thread names.
         *
         * @param name any text
         * @return this builder
         */
        public Builder name(String name) {
            this.name = requireNonNull(name, "name must not be null");
            return this;
        }

        /**
         * Sets where the errors of effects, cleanups and posts go. The default logs to {@link System.Logger}.
         *
         * @param errorHandler is called after the turn, and perhaps on several threads at once
         * @return this builder
         */
        public Builder errorHandler(Consumer<? super Throwable> errorHandler) {
            this.errorHandler = requireNonNull(errorHandler, "errorHandler must not be null");
            return this;
        }

        /**
         * Sets where other threads' work goes once a call has done its share. The default is daemon threads of the
         * graph's own, which start on need and end when idle; at most 256 of them run subscribers. If the executor
         * refuses, the caller keeps the work.
         *
         * @param executor runs turns and deliveries; the graph never shuts it down
         * @return this builder
         */
        public Builder executor(Executor executor) {
            this.executor = requireNonNull(executor, "executor must not be null");
            return this;
        }

        /**
         * Limits how many posts may wait. The default is 100,000.
         *
         * @param maxBacklog a positive number
         * @return this builder
         */
        public Builder maxBacklog(int maxBacklog) {
            if (maxBacklog <= 0) {
                throw new IllegalArgumentException("maxBacklog must be positive, but is " + maxBacklog);
            }
            this.maxBacklog = maxBacklog;
            return this;
        }

        /**
         * Sets how long a turn may keep other work waiting before it is reported to the error handler, once, with the stack
         * of the thread that holds it. The default is ten seconds. The turn itself goes on.
         *
         * @param stuckAfter a positive time
         * @return this builder
         */
        public Builder stuckAfter(Duration stuckAfter) {
            if (requireNonNull(stuckAfter, "stuckAfter must not be null").isNegative() || stuckAfter.isZero()) {
                throw new IllegalArgumentException("stuckAfter must be positive, but is " + stuckAfter);
            }
            this.stuckAfter = stuckAfter;
            return this;
        }

        /**
         * Has effects, observations and subscribers move only on {@link SignalGraph#stabilize}. First runs and first
         * values do not wait for it, and {@link Signal#get} is always fresh.
         *
         * @return this builder
         */
        public Builder manualStabilization() {
            this.manualStabilization = true;
            return this;
        }

        /**
         * Has the graph's time move only by {@link SignalClock#advanceTo}: for tests, for replays, and for feeds that run on
         * their events' own time. It replaces a {@link #timeSource}.
         *
         * @param start the time at first
         * @return this builder
         */
        public Builder manualClock(Instant start) {
            requireNonNull(start, "start must not be null");
            this.clock = kernel -> Clocks.manual(kernel, start);
            return this;
        }

        /**
         * Sets where the graph's time and timer come from. The default is the system's time, and a daemon thread of the
         * graph's own that runs only while there is a deadline. It replaces a {@link #manualClock}.
         *
         * @param source the source
         * @return this builder
         */
        public Builder timeSource(TimeSource source) {
            requireNonNull(source, "source must not be null");
            this.clock = kernel -> Clocks.of(kernel, source);
            return this;
        }

        /**
         * Records where each node is created and puts that in messages, and checks the graph's invariants after every
         * turn. A turn then costs in proportion to all that is observed, so this is for tests.
         *
         * @return this builder
         */
        public Builder debug() {
            this.debug = true;
            return this;
        }

        /**
         * Creates the graph.
         *
         * @return a new graph
         */
        public SignalGraph build() {
            return new DefaultGraph(
                    new Settings(name, errorHandler, executor, maxBacklog, stuckAfter, manualStabilization, debug),
                    clock);
        }
    }
}
