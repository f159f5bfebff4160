package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Settable;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.runtime.Writes;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A settable node as a writable signal. */
final class WritableHandle<T extends @Nullable Object> extends SignalHandle<T> implements WritableSignal<T> {
    private final Settable target;
    private final Writes writes;

    WritableHandle(Producer node) {
        super(node);
        this.target = (Settable) node;
        this.writes = Kernel.of(node).writes;
    }

    @Override
    public void set(T value) {
        writes.<WritableHandle<T>, @Nullable Object>write(this, value, WritableHandle::writeState);
    }

    @Override
    public void fail(Throwable error) {
        writes.write(this, NoValue.failed(requireNonNull(error, "error must not be null")), WritableHandle::writeState);
    }

    private void writeState(@Nullable Object state) {
        target.prepareWrite();
        target.write(state);
    }

    @Override
    public void update(UnaryOperator<T> fn) {
        writes.write(this, requireNonNull(fn, "fn must not be null"), WritableHandle::writeUpdated);
    }

    private void writeUpdated(UnaryOperator<T> fn) {
        target.prepareWrite();
        writeState(fn.apply(peek())); // That checks again, since the function may have frozen the signal.
    }

    @Override
    public void mutate(Consumer<? super T> fn) {
        writes.write(this, requireNonNull(fn, "fn must not be null"), WritableHandle::writeInPlace);
    }

    private void writeInPlace(Consumer<? super T> fn) {
        target.prepareWrite();
        if (node.graph.undo.isOpen()) {
            throw new IllegalStateException("Cannot mutate " + node.describe() + " in a transaction, a post or a"
                    + " feed: a change in place could not be undone. Use update(...) with a copy, or a batch.");
        }
        T value = peek();
        node.announceMutation();
        try {
            fn.accept(value);
        } finally {
            target.mutated();
        }
    }

    @Override
    public void freeze() {
        writes.write(this, target, (handle, settable) -> {
            if (!settable.isFrozen()) {
                settable.prepareWrite();
                settable.freeze();
            }
        });
    }

    @Override
    public Signal<T> asReadonly() {
        return new SignalHandle<>(node);
    }

    @Override
    public WritableSignal<T> named(String name) {
        rename(name);
        return this;
    }
}
