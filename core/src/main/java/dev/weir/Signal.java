package dev.weir;

import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value that changes over time. At any moment it is ready, pending or failed; {@code null} is an ordinary value.
 *
 * <p>The signals that the methods here derive are lazy and memoised, and need no closing: one that nothing observes is
 * collected when it is dropped. Unless a method says otherwise, they are pending or failed while their input is.
 *
 * <p>Reactor has a class of the same name, so import this one by name.
 *
 * @param <T> the type of the value
 */
public interface Signal<T extends @Nullable Object> {
    /**
     * Reads the current value, computing it if need be. Inside a computed, an effect or a watch, it records a
     * dependency. From outside it may wait for the turn in progress.
     *
     * <p>A failed signal throws its error: an unchecked one as it is, a checked one in a {@link FailedSignalException}.
     *
     * @return the value
     * @throws PendingException if there is no value yet
     * @throws IllegalStateException if called inside a turn of another graph
     */
    T get();

    /**
     * Reads as {@link #get} does, but records no dependency.
     *
     * @return the value
     */
    T peek();

    /**
     * The graph that this signal belongs to.
     *
     * @return the graph
     */
    SignalGraph graph();

    /**
     * Names this signal for error messages and drawings.
     *
     * @param name any text
     * @return this signal
     */
    Signal<T> named(String name);

    /**
     * Derives a signal from this one's value. Signals that the function reads are dependencies too.
     *
     * @param <U> the type of the result
     * @param fn a pure function
     * @return the derived signal
     */
    default <U extends @Nullable Object> Signal<U> map(Function<? super T, ? extends U> fn) {
        return Operators.map(this, fn);
    }

    /**
     * Derives a signal from two values that hold at the same time. {@link Signals} combines more.
     *
     * @param <U> the type of the other value
     * @param <R> the type of the result
     * @param other a signal of the same graph
     * @param fn a pure function
     * @return the derived signal
     */
    default <U extends @Nullable Object, R extends @Nullable Object> Signal<R> combine(
            Signal<U> other, BiFunction<? super T, ? super U, ? extends R> fn) {
        return Operators.combine(this, other, fn);
    }

    /**
     * Follows the signal that a function chooses or builds. The function is untracked, and runs only when this signal
     * has changed. The effects, stream signals and cleanups that its last run created are then closed, and the derived
     * signals that it created become invalid: they never run again, and reading one fails.
     *
     * @param <U> the type of the result
     * @param fn gives a signal of the same graph
     * @return the derived signal
     */
    default <U extends @Nullable Object> Signal<U> bind(Function<? super T, ? extends Signal<? extends U>> fn) {
        return Operators.bind(this, fn);
    }

    /**
     * Stops changes that do not matter. While it is observed, the result is recomputed ahead of its dependents, and a
     * write that it stops costs nothing behind it. The price is laziness: it and its inputs may run while no subscriber
     * has demand.
     *
     * @param equality says which values count as unchanged
     * @return the derived signal
     */
    default Signal<T> cutoff(Equality<? super T> equality) {
        return Operators.cutoff(this, equality);
    }

    /**
     * This signal's state as a value.
     *
     * @return a signal that is always ready
     */
    default Signal<Outcome<T>> outcome() {
        return Operators.outcome(this);
    }

    /**
     * Stands in a value while this signal is pending. A failure still comes through.
     *
     * @param whilePending the value to stand in
     * @return a signal that is never pending
     */
    default Signal<T> orElse(T whilePending) {
        return Operators.orElse(this, whilePending);
    }

    /**
     * Keeps the last value that it has seen while this signal is pending. It is lazy like any derived signal, so it sees
     * only the values that something pulled through it. A failure still comes through.
     *
     * @return a signal that is pending only until the first value
     */
    default Signal<T> keepLast() {
        return Operators.keepLast(this);
    }

    /**
     * Waits for this signal to settle. The result starts with this signal's state, and takes a new one, a pending or a
     * failed one too, when that has stood for the duration on the {@linkplain SignalGraph#clock graph's clock}.
     *
     * <p>While it is observed, it looks at this signal after every turn, whatever the demand; with manual stabilization,
     * at each {@code stabilize()}. Unobserved, it has no past, and shows this signal as it is.
     *
     * @param duration zero or more
     * @return the derived signal
     */
    default Signal<T> debounce(Duration duration) {
        return Operators.debounce(this, duration);
    }

    /**
     * Whether this signal has passed a test for the duration without a break. It is false from the moment of a break,
     * and being pending or failed is one. It looks at this signal as {@link #debounce} does; unobserved, it is false.
     *
     * @param test a pure function; signals that it reads are dependencies too, and if it throws, the result fails
     * @param duration zero or more, on the {@linkplain SignalGraph#clock graph's clock}
     * @return the derived signal
     */
    default Signal<Boolean> heldFor(Predicate<? super T> test, Duration duration) {
        return Operators.heldFor(this, test, duration);
    }

    /**
     * Follows this signal until it sees a value that passes a test, and is then frozen on that, so its subscribers
     * complete. While observed, it looks at this signal as {@link #debounce} does; otherwise at the end of a turn in
     * which it was read. So it never freezes on a value that comes and goes within one turn.
     *
     * @param test a pure function; signals that it reads are dependencies too, and if it throws, the result fails
     * @return the derived signal
     */
    default Signal<T> freezeWhen(Predicate<? super T> test) {
        return Operators.freezeWhen(this, test);
    }
}
