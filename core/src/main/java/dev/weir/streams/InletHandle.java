package dev.weir.streams;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** An inlet as a stream signal. */
final class InletHandle<T> implements StreamSignal<T>, Handle {
    private final Inlet<T> inlet;
    private final WritableSignal<T> signal;
    private final Signal<Status> status;

    InletHandle(Inlet<T> inlet) {
        this.inlet = inlet;
        this.signal = NoValue.asValue(Kernel.of(inlet).facade.signalFor(inlet));
        WritableSignal<Status> writableStatus =
                NoValue.asValue(Kernel.of(inlet).facade.signalFor(inlet.status));
        this.status = writableStatus.asReadonly();
    }

    @Override
    public Signal<Status> status() {
        return status;
    }

    @Override
    public void close() {
        inlet.close();
    }

    @Override
    public Producer node() {
        return inlet;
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
        signal.update(fn);
    }

    @Override
    public void mutate(Consumer<? super T> fn) {
        signal.mutate(fn);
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
