package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import org.jspecify.annotations.Nullable;

/** A node as a signal. */
class SignalHandle<T extends @Nullable Object> implements Signal<T>, Handle {
    final Producer node;

    SignalHandle(Producer node) {
        this.node = node;
    }

    /** The value of a state of the node, or else what a read throws. */
    @SuppressWarnings("TypeParameterUnusedInFormals") // The handle that calls knows the type of its node.
    static <T extends @Nullable Object> T valueOf(Producer node, @Nullable Object state) {
        if (state instanceof NoValue none) {
            throw Kernel.of(node).facade.errorFor(node, none);
        }
        return NoValue.<T>asValue(state);
    }

    @Override
    public final T get() {
        Object state = node.graph.isHeld() ? Puller.read(node) : Kernel.of(node).readFromOutside(node);
        return SignalHandle.<T>valueOf(node, state);
    }

    @Override
    public final T peek() {
        Object state = node.graph.isHeld() ? Puller.peek(node) : Kernel.of(node).readFromOutside(node);
        return SignalHandle.<T>valueOf(node, state);
    }

    @Override
    public final SignalGraph graph() {
        return (SignalGraph) Kernel.of(node).facade;
    }

    @Override
    public Signal<T> named(String name) {
        rename(name);
        return this;
    }

    final void rename(String name) {
        node.name(requireNonNull(name, "name must not be null"));
    }

    @Override
    public final Producer node() {
        return node;
    }

    /** It does not read the signal, so it is safe in a debugger or a log. */
    @Override
    public final String toString() {
        return "Signal[" + node.name() + "]";
    }
}
