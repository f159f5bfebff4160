package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.DeliveryParts;
import dev.weir.internal.delivery.Observer;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.IdleSources;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Settable;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.inspect.Dot;
import dev.weir.internal.inspect.Invariants;
import dev.weir.internal.inspect.Walk;
import dev.weir.internal.nodes.Computed;
import dev.weir.internal.nodes.Expert;
import dev.weir.internal.nodes.Late;
import dev.weir.internal.nodes.Linked;
import dev.weir.internal.nodes.ListFold;
import dev.weir.internal.runtime.Cleanup;
import dev.weir.internal.runtime.EffectNode;
import dev.weir.internal.runtime.Facade;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Settings;
import dev.weir.internal.tables.RootMap;
import dev.weir.internal.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A kernel as a signal graph. It checks arguments, takes turns and makes handles; the behaviour is in the kernel. */
final class DefaultGraph implements SignalGraph, Facade {
    private static final String NULL_FN = "fn must not be null";
    private static final String NULL_BODY = "body must not be null";
    private static final String NULL_WRITES = "writes must not be null";
    private static final String NULL_READS = "reads must not be null";

    private final Kernel kernel;
    private final GraphState graph;
    private final Clock clock;
    private final SignalClock clockHandle;

    DefaultGraph(Settings settings, Function<Kernel, Clock> makeClock) {
        this.kernel = new Kernel(settings, this);
        this.graph = kernel.graph;
        this.clock = makeClock.apply(kernel);
        this.clockHandle = new ClockHandle(clock, kernel.turns, kernel.writes);
    }

    /** The clock of the graph that a signal or a map gives as its own. */
    static Clock clockOf(SignalGraph graph) {
        return ((DefaultGraph) graph).clock;
    }

    @Override
    public String name() {
        return graph.name;
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> signal(T initial) {
        return new WritableHandle<>(new Writable(graph, initial, null));
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> signal(T initial, Equality<? super T> equality) {
        return new WritableHandle<>(new Writable(graph, initial, Untyped.equality(equality)));
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> pendingSignal() {
        return new WritableHandle<>(new Writable(graph, NoValue.PENDING, null));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> constant(T value) {
        return new SignalHandle<>(Writable.constant(graph, value));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> computed(Supplier<? extends T> fn) {
        return new SignalHandle<>(new Computed(graph, requireNonNull(fn, NULL_FN), null));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> computed(Supplier<? extends T> fn, Equality<? super T> equality) {
        return new SignalHandle<>(new Computed(graph, requireNonNull(fn, NULL_FN), Untyped.equality(equality)));
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> linked(Supplier<? extends T> reset) {
        requireNonNull(reset, "reset must not be null");
        return new WritableHandle<>(new Linked(new Computed(graph, reset, null)));
    }

    @Override
    public <T extends @Nullable Object> LateSignal<T> late() {
        return new LateHandle<>(new Late(graph));
    }

    @Override
    public <T extends @Nullable Object, A extends @Nullable Object> Signal<A> fold(
            List<? extends Signal<? extends T>> inputs,
            A zero,
            BiFunction<A, ? super T, A> add,
            BiFunction<A, ? super T, A> remove) {
        List<Producer> nodes = Operators.nodesOf(inputs, "inputs", graph);
        return new SignalHandle<>(new ListFold(graph, nodes, Untyped.total(zero, add, remove)));
    }

    @Override
    public <K, V> WritableSignalMap<K, V> signalMap() {
        return new WritableMapHandle<>(new RootMap(graph, clock, kernel.deferred, false));
    }

    @Override
    public <K, V> WritableSignalMap<K, V> pendingSignalMap() {
        return new WritableMapHandle<>(new RootMap(graph, clock, kernel.deferred, true));
    }

    @Override
    public <T extends @Nullable Object> ExpertNode<T> expert(Supplier<? extends T> fn) {
        return new ExpertHandle<>(new Expert(graph, kernel.ownership, requireNonNull(fn, NULL_FN)));
    }

    @Override
    public Effect effect(Runnable body) {
        return start(new EffectNode(graph, kernel.schedule, requireNonNull(body, NULL_BODY)));
    }

    @Override
    public Effect effect(String name, Runnable body) {
        EffectNode node = new EffectNode(graph, kernel.schedule, requireNonNull(body, NULL_BODY));
        node.name(requireNonNull(name, "name must not be null"));
        return start(node);
    }

    @Override
    public Effect effect(Executor executor, Runnable body) {
        requireNonNull(executor, "executor must not be null");
        requireNonNull(body, NULL_BODY);
        return start(new WatchHandle(kernel, body, watch -> executor.execute(watch::run)).node);
    }

    @Override
    public Watch watch(Runnable body, Consumer<? super Watch> schedule) {
        requireNonNull(schedule, "schedule must not be null");
        WatchHandle watch = new WatchHandle(kernel, requireNonNull(body, NULL_BODY), schedule);
        start(watch.node);
        return watch;
    }

    private Effect start(EffectNode node) {
        create("create an effect", () -> node.start(kernel.ownership));
        return new EffectHandle(node);
    }

    @Override
    public <T extends @Nullable Object> Observation<T> observe(Signal<T> signal) {
        Observer observer = new Observer(
                new DeliveryParts(kernel.turns, kernel.schedule, kernel.ownership),
                Handle.nodeOf(signal, "signal", graph));
        Observation<T> observation = new ObservationHandle<>(observer);
        create("observe a signal", () -> observer.start(observation));
        return observation;
    }

    @Override
    public void onCleanup(Runnable cleanup) {
        requireNonNull(cleanup, "cleanup must not be null");
        kernel.turns.run(() -> Cleanup.add(kernel.ownership, kernel.writes, cleanup));
    }

    private void create(String action, Runnable creation) {
        kernel.turns.run(() -> {
            graph.requireOpen(action);
            creation.run();
        });
    }

    @Override
    public Scope scope(Runnable body) {
        requireNonNull(body, NULL_BODY);
        Owner scope = read(() -> kernel.ownership.scope(body));
        return () -> kernel.turns.run(scope::dispose);
    }

    @Override
    public void batch(Runnable writes) {
        kernel.writes.batch(requireNonNull(writes, NULL_WRITES), false);
    }

    @Override
    public void transaction(Runnable writes) {
        kernel.writes.batch(requireNonNull(writes, NULL_WRITES), true);
    }

    @Override
    public void post(Runnable writes) {
        kernel.posts.post(requireNonNull(writes, NULL_WRITES));
    }

    @Override
    public void stabilize() {
        kernel.turns.run(kernel.schedule.stabilization::release);
    }

    @Override
    public <T extends @Nullable Object> T read(Supplier<? extends T> reads) {
        return kernel.writes.<T>read(requireNonNull(reads, NULL_READS));
    }

    @Override
    public <T extends @Nullable Object> T untracked(Supplier<? extends T> reads) {
        requireNonNull(reads, NULL_READS);
        if (!graph.isHeld()) {
            return reads.get();
        }
        boolean tracking = graph.pauseTracking();
        try {
            return reads.get();
        } finally {
            graph.resumeTracking(tracking);
        }
    }

    @Override
    public <T extends @Nullable Object> T unowned(Supplier<? extends T> creates) {
        requireNonNull(creates, "creates must not be null");
        return graph.isHeld() ? kernel.ownership.<T>with(kernel.ownership.root, creates) : creates.get();
    }

    @Override
    public SignalClock clock() {
        return clockHandle;
    }

    @Override
    public GraphStats stats() {
        return new GraphStats(graph, kernel.posts.backlog());
    }

    @Override
    public String toDot(Signal<?>... roots) {
        List<Producer> nodes =
                Operators.nodesOf(Arrays.asList(requireNonNull(roots, "roots must not be null")), "roots", graph);
        return kernel.turns.call(
                () -> Dot.draw(graph.name, nodes.isEmpty() ? Walk.watchers(kernel.ownership.root) : nodes));
    }

    @Override
    public boolean isClosed() {
        return graph.isClosed();
    }

    @Override
    public void close() {
        kernel.close();
    }

    @Override
    public String toString() {
        return "SignalGraph[" + graph.name + "]";
    }

    // What the kernel asks of the API.

    @Override
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public NoValue stateFor(Throwable thrown) {
        if (thrown instanceof PendingException) {
            return NoValue.PENDING;
        }
        return NoValue.failed(thrown instanceof FailedSignalException ? requireNonNull(thrown.getCause()) : thrown);
    }

    @Override
    public RuntimeException errorFor(Producer node, NoValue state) {
        Throwable error = state.error;
        if (error == null) {
            boolean traced = !graph.isHeld() || !graph.isComputing();
            Producer idle = traced && !(graph.isHeld() && graph.running() != null) ? IdleSources.behind(node) : null;
            return new PendingException(node.describe(), idle == null ? null : idle.describe(), traced);
        }
        if (error instanceof Error fatal) {
            throw fatal;
        }
        return error instanceof RuntimeException unchecked
                ? unchecked
                : new FailedSignalException(node.describe(), error);
    }

    @Override
    public Object signalFor(Producer node) {
        return node instanceof Settable ? new WritableHandle<>(node) : new SignalHandle<>(node);
    }

    @Override
    public void checkInvariants() {
        Invariants.check(graph, kernel.ownership.root);
    }
}
