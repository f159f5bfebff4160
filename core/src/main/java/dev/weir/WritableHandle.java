package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Settable;
import dev.weir.internal.turn.Caller;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A settable node as a writable signal. */
final class WritableHandle<T extends @Nullable Object> extends SignalHandle<T> implements WritableSignal<T> {
    private final Settable target;

    WritableHandle(Producer node) {
        super(node);
        this.target = (Settable) node;
    }

    @Override
    public void set(T value) {
        write(value);
    }

    @Override
    public void fail(Throwable error) {
        write(NoValue.failed(requireNonNull(error, "error must not be null")));
    }

    private void write(@Nullable Object state) {
        Kernel kernel = node.kernel;
        Caller caller = kernel.turns.enter();
        try {
            if (kernel.ownership.defersWrites()) {
                kernel.deferred.add(() -> write(state));
                return;
            }
            target.prepareWrite();
            target.write(state);
        } finally {
            kernel.turns.exit(caller);
        }
    }

    @Override
    public void update(UnaryOperator<T> fn) {
        requireNonNull(fn, "fn must not be null");
        Kernel kernel = node.kernel;
        Caller caller = kernel.turns.enter();
        boolean tracking = kernel.tracker.pause();
        try {
            if (kernel.ownership.defersWrites()) {
                kernel.deferred.add(() -> update(fn));
                return;
            }
            target.prepareWrite();
            T next = fn.apply(peek());
            target.prepareWrite(); // The function may have frozen the signal.
            target.write(next);
        } finally {
            kernel.tracker.resume(tracking);
            kernel.turns.exit(caller);
        }
    }

    @Override
    public void mutate(Consumer<? super T> fn) {
        requireNonNull(fn, "fn must not be null");
        Kernel kernel = node.kernel;
        Caller caller = kernel.turns.enter();
        boolean tracking = kernel.tracker.pause();
        try {
            if (kernel.ownership.defersWrites()) {
                kernel.deferred.add(() -> mutate(fn));
                return;
            }
            target.prepareWrite();
            if (kernel.undo.isOpen()) {
                throw new IllegalStateException("Cannot mutate " + node.describe() + " in a transaction, a post or a"
                        + " feed: a change in place could not be undone. Use update(...) with a copy, or a batch.");
            }
            T value = peek();
            try {
                fn.accept(value);
            } finally {
                target.mutated();
            }
        } finally {
            kernel.tracker.resume(tracking);
            kernel.turns.exit(caller);
        }
    }

    @Override
    public void freeze() {
        Caller caller = node.kernel.turns.enter();
        try {
            if (node.kernel.ownership.defersWrites()) {
                node.kernel.deferred.add(this::freeze);
            } else if (!target.isFrozen()) {
                target.prepareWrite();
                target.freeze();
            }
        } finally {
            node.kernel.turns.exit(caller);
        }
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
