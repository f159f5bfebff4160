package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.Expert;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.turn.Turns;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An expert node as a signal. */
final class ExpertHandle<T extends @Nullable Object> extends SignalHandle<T> implements ExpertNode<T> {
    private final Expert expert;
    private final Turns turns;

    ExpertHandle(Expert expert) {
        super(expert);
        this.expert = expert;
        this.turns = Kernel.of(expert).turns;
    }

    @Override
    public <D extends @Nullable Object> Dependency addDependency(Signal<D> signal, Consumer<? super D> onChange) {
        Producer source = Handle.nodeOf(signal, "signal", expert.graph);
        requireNonNull(onChange, "onChange must not be null");
        Input input =
                turns.call(() -> expert.addDependency(source, state -> onChange.accept(NoValue.<D>asValue(state))));
        return () -> turns.run(() -> expert.removeDependency(input));
    }

    @Override
    public void makeStale() {
        turns.run(expert::makeStale);
    }

    @Override
    public void invalidate() {
        turns.run(expert::invalidate);
    }

    @Override
    public void onObservabilityChange(Consumer<Boolean> listener) {
        requireNonNull(listener, "listener must not be null");
        turns.run(() -> expert.onObservabilityChange(listener));
    }

    @Override
    public ExpertNode<T> named(String name) {
        rename(name);
        return this;
    }
}
