package dev.weir;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A signal that is written from outside.
 *
 * <p>A write waits for the turn in progress. On its own it is a turn: by the time it returns, effects have run, and
 * this thread has delivered to the subscribers that were ready. It throws {@code IllegalStateException} inside a
 * computed, inside a turn of another graph, on a frozen signal and on a closed graph.
 *
 * @param <T> the type of the value
 */
public interface WritableSignal<T extends @Nullable Object> extends Signal<T> {
    /**
     * Writes a value. An equal one keeps the old value and wakes nobody. If equality throws, nothing changes.
     *
     * @param value the new value
     */
    void set(T value);

    /**
     * Reads and writes in one atomic step. It throws as {@link #get} does if there is no value.
     *
     * @param fn gives the new value; it is untracked, and runs once
     */
    void update(UnaryOperator<T> fn);

    /**
     * Changes the value in place. That always counts as a change of this signal, even if the function throws.
     * Subscribers run outside the turn and could see a later change half done, so publish a copy.
     *
     * @param fn changes the value; it is untracked
     * @throws IllegalStateException inside a transaction, which could not undo it
     */
    void mutate(Consumer<? super T> fn);

    /**
     * Fails the signal until its next write. Readers throw the error, and subscribers end with it.
     *
     * @param error the failure
     */
    void fail(Throwable error);

    /**
     * Keeps the present state for good. A derived signal whose dependencies are all frozen is frozen too, and the
     * publisher of a frozen signal completes after its last value. Freezing again does nothing.
     */
    void freeze();

    /**
     * A view that cannot be written.
     *
     * @return a signal with this one's state, name and equality
     */
    Signal<T> asReadonly();

    @Override
    WritableSignal<T> named(String name);
}
