package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Handle;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A node as a stream signal. */
final class StreamHandle<T> implements StreamSignal<T>, Handle {
    private final SourceNode<T> node;
    private final WritableSignal<T> signal;
    private final Signal<Status> status;

    StreamHandle(SourceNode<T> node) {
        this.node = node;
        this.signal = (WritableSignal<T>) node.context.<T>signalFor(node);
        this.status = ((WritableSignal<Status>) node.context.<Status>signalFor(node.status)).asReadonly();
    }

    @Override
    public Signal<Status> status() {
        return status;
    }

    @Override
    public void reconnect() {
        node.requestReconnect();
    }

    @Override
    public void close() {
        node.close();
    }

    @Override
    public Producer node() {
        return node;
    }

    @Override
    public StreamSignal<T> named(String name) {
        signal.named(name);
        return this;
    }

    @Override
    public T get() {
        return signal.get();
    }

    @Override
    public T peek() {
        return signal.peek();
    }

    @Override
    public SignalGraph graph() {
        return signal.graph();
    }

    @Override
    public void set(T value) {
        signal.set(value);
    }

    @Override
    public void update(UnaryOperator<T> fn) {
        requireNonNull(fn, "fn must not be null");
        signal.update(value -> fn.apply(seen(value)));
    }

    @Override
    public void mutate(Consumer<? super T> fn) {
        signal.mutate(fn);
    }

    /** An item that was applied only for this write is the function's to account for. */
    private T seen(T value) {
        if (node.discards != null) {
            node.discards.withdraw(value);
        }
        return value;
    }

    @Override
    public void fail(Throwable error) {
        signal.fail(error);
    }

    @Override
    public void freeze() {
        signal.freeze();
    }

    @Override
    public Signal<T> asReadonly() {
        return signal.asReadonly();
    }

    @Override
    public String toString() {
        return signal.toString();
    }
}
