package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.Observer;
import dev.weir.internal.graph.Computed;
import dev.weir.internal.graph.EffectNode;
import dev.weir.internal.graph.Facade;
import dev.weir.internal.graph.Handle;
import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Owner;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Settable;
import dev.weir.internal.graph.Settings;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.incremental.Expert;
import dev.weir.internal.incremental.Late;
import dev.weir.internal.incremental.Linked;
import dev.weir.internal.incremental.ListFold;
import dev.weir.internal.incremental.RootMap;
import dev.weir.internal.inspect.Dot;
import dev.weir.internal.inspect.Invariants;
import dev.weir.internal.inspect.Walk;
import dev.weir.internal.turn.Caller;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A kernel as a signal graph. It checks arguments, takes turns and makes handles; the behaviour is in the kernel. */
final class DefaultGraph implements SignalGraph, Facade {
    private static final String NULL_FN = "fn must not be null";
    private static final String NULL_BODY = "body must not be null";
    private static final String NULL_WRITES = "writes must not be null";
    private static final String NULL_READS = "reads must not be null";

    private final Kernel kernel;

    DefaultGraph(Settings settings) {
        this.kernel = new Kernel(settings, this);
    }

    @Override
    public String name() {
        return kernel.name;
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> signal(T initial) {
        return new WritableHandle<>(new Writable(kernel, initial, null));
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> signal(T initial, Equality<? super T> equality) {
        return new WritableHandle<>(new Writable(kernel, initial, Untyped.equality(equality)));
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> pendingSignal() {
        return new WritableHandle<>(new Writable(kernel, NoValue.PENDING, null));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> constant(T value) {
        return new SignalHandle<>(Writable.constant(kernel, value));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> computed(Supplier<? extends T> fn) {
        return new SignalHandle<>(new Computed(kernel, requireNonNull(fn, NULL_FN), null));
    }

    @Override
    public <T extends @Nullable Object> Signal<T> computed(Supplier<? extends T> fn, Equality<? super T> equality) {
        return new SignalHandle<>(new Computed(kernel, requireNonNull(fn, NULL_FN), Untyped.equality(equality)));
    }

    @Override
    public <T extends @Nullable Object> WritableSignal<T> linked(Supplier<? extends T> reset) {
        requireNonNull(reset, "reset must not be null");
        return new WritableHandle<>(new Linked(new Computed(kernel, reset, null)));
    }

    @Override
    public <T extends @Nullable Object> LateSignal<T> late() {
        return new LateHandle<>(new Late(kernel));
    }

    @Override
    public <T extends @Nullable Object, A extends @Nullable Object> Signal<A> fold(
            List<? extends Signal<? extends T>> inputs,
            A zero,
            BiFunction<A, ? super T, A> add,
            BiFunction<A, ? super T, A> remove) {
        List<Producer> nodes = Operators.nodesOf(inputs, "inputs", kernel);
        return new SignalHandle<>(new ListFold(kernel, nodes, Untyped.total(zero, add, remove)));
    }

    @Override
    public <K, V> WritableSignalMap<K, V> signalMap() {
        return new WritableMapHandle<>(new RootMap(kernel));
    }

    @Override
    public <T extends @Nullable Object> ExpertNode<T> expert(Supplier<? extends T> fn) {
        return new ExpertHandle<>(new Expert(kernel, requireNonNull(fn, NULL_FN)));
    }

    @Override
    public Effect effect(Runnable body) {
        return start(new EffectNode(kernel, requireNonNull(body, NULL_BODY)));
    }

    @Override
    public Effect effect(String name, Runnable body) {
        EffectNode node = new EffectNode(kernel, requireNonNull(body, NULL_BODY));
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
        create("create an effect", node::start);
        return new EffectHandle(node);
    }

    @Override
    public <T extends @Nullable Object> Observation<T> observe(Signal<T> signal) {
        Observer observer = new Observer(Handle.nodeOf(signal, "signal", kernel));
        Observation<T> observation = new ObservationHandle<>(observer);
        create("observe a signal", () -> observer.start(observation));
        return observation;
    }

    @Override
    public void onCleanup(Runnable cleanup) {
        requireNonNull(cleanup, "cleanup must not be null");
        kernel.turns.run(() -> kernel.ownership.onCleanup(cleanup));
    }

    private void create(String action, Runnable creation) {
        kernel.turns.run(() -> {
            kernel.requireOpen(action);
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
        requireNonNull(writes, NULL_WRITES);
        Caller caller = kernel.enterBatch();
        try {
            writes.run();
        } finally {
            kernel.turns.exit(caller);
        }
    }

    @Override
    public void transaction(Runnable writes) {
        requireNonNull(writes, NULL_WRITES);
        Caller caller = kernel.enterBatch();
        try {
            kernel.transaction(writes);
        } finally {
            kernel.turns.exit(caller);
        }
    }

    @Override
    public void post(Runnable writes) {
        kernel.posts.post(requireNonNull(writes, NULL_WRITES));
    }

    @Override
    public void stabilize() {
        kernel.turns.run(kernel.stabilization::release);
    }

    @Override
    public <T extends @Nullable Object> T read(Supplier<? extends T> reads) {
        requireNonNull(reads, NULL_READS);
        Caller caller = kernel.enterBatch();
        try {
            return reads.get();
        } finally {
            kernel.turns.exit(caller);
        }
    }

    @Override
    public <T extends @Nullable Object> T untracked(Supplier<? extends T> reads) {
        requireNonNull(reads, NULL_READS);
        return kernel.turns.isHeld() ? kernel.tracker.<T>untracked(reads) : reads.get();
    }

    @Override
    public <T extends @Nullable Object> T unowned(Supplier<? extends T> creates) {
        requireNonNull(creates, "creates must not be null");
        return kernel.turns.isHeld() ? kernel.ownership.<T>with(null, creates) : creates.get();
    }

    @Override
    public GraphStats stats() {
        return new GraphStats(kernel.counters, kernel.posts.backlog());
    }

    @Override
    public String toDot(Signal<?>... roots) {
        List<Producer> nodes =
                Operators.nodesOf(Arrays.asList(requireNonNull(roots, "roots must not be null")), "roots", kernel);
        return kernel.turns.call(() -> Dot.draw(kernel.name, nodes.isEmpty() ? Walk.watchers(kernel) : nodes));
    }

    @Override
    public boolean isClosed() {
        return kernel.isClosed();
    }

    @Override
    public void close() {
        kernel.close();
    }

    @Override
    public String toString() {
        return "SignalGraph[" + kernel.name + "]";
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
            return new PendingException(node.describe(), !kernel.turns.isHeld() || !kernel.nesting.isComputing());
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
        Invariants.check(kernel);
    }
}
