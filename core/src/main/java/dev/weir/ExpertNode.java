package dev.weir;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A signal whose dependencies are managed by hand, for incremental structures of your own. Its function and callbacks
 * are untracked, and run inside a turn. It is pending or failed while a dependency is.
 *
 * <p>The methods here may also be called from those callbacks, and from a computed. A transaction does not undo them.
 *
 * @param <T> the type of the value
 */
public interface ExpertNode<T extends @Nullable Object> extends Signal<T> {
    /**
     * Adds a dependency, and makes this node stale.
     *
     * @param <D> the type of the dependency's value
     * @param signal a signal of the same graph
     * @param onChange gets the first value and each changed one, before the function runs. If it throws, the node fails,
     *     and the call is made again before the next run
     * @return what removes the dependency
     */
    <D extends @Nullable Object> Dependency addDependency(Signal<D> signal, Consumer<? super D> onChange);

    /** Has the function run at the next pull, although no dependency has changed. */
    void makeStale();

    /** Makes this node invalid for good: it drops its dependencies, never runs again, and fails when read. */
    void invalidate();

    /**
     * Tells when this node gains its first observer and loses its last. Calls alternate, and start with {@code true}.
     *
     * @param listener is called before the turn ends; what it throws goes to the graph's error handler
     */
    void onObservabilityChange(Consumer<Boolean> listener);

    @Override
    ExpertNode<T> named(String name);

    /** One dependency of an expert node. */
    interface Dependency {
        /** Removes the dependency, and makes the node stale. Removing it again does nothing. */
        void remove();
    }
}
