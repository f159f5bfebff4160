package dev.weir;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@link Signal#combine} and {@link Signal#bind} over several signals of one graph. The function gets values that hold
 * at the same time. Every input is observed, so lookups start together. The result has the state of the first that
 * is pending or failed.
 */
public final class Signals {
    private Signals() {}

    /**
     * Derives a signal from three values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param fn a pure function
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> combine(
                    Signal<A> a, Signal<B> b, Signal<C> c, Function3<? super A, ? super B, ? super C, ? extends R> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.combineAll(() -> fn.apply(a.get(), b.get(), c.get()), a, b, c);
    }

    /**
     * Derives a signal from four values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param d the fourth signal
     * @param fn a pure function
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> combine(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Signal<D> d,
                    Function4<? super A, ? super B, ? super C, ? super D, ? extends R> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.combineAll(() -> fn.apply(a.get(), b.get(), c.get(), d.get()), a, b, c, d);
    }

    /**
     * Derives a signal from five values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <E> the type of the fifth value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param d the fourth signal
     * @param e the fifth signal
     * @param fn a pure function
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> combine(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Signal<D> d,
                    Signal<E> e,
                    Function5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends R> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.combineAll(() -> fn.apply(a.get(), b.get(), c.get(), d.get(), e.get()), a, b, c, d, e);
    }

    /**
     * Derives a signal from six values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <E> the type of the fifth value
     * @param <F> the type of the sixth value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param d the fourth signal
     * @param e the fifth signal
     * @param f the sixth signal
     * @param fn a pure function
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    F extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> combine(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Signal<D> d,
                    Signal<E> e,
                    Signal<F> f,
                    Function6<? super A, ? super B, ? super C, ? super D, ? super E, ? super F, ? extends R> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.combineAll(
                () -> fn.apply(a.get(), b.get(), c.get(), d.get(), e.get(), f.get()), a, b, c, d, e, f);
    }

    /**
     * Derives a signal from a list of values. Every change reads them all; {@link SignalGraph#fold} does not.
     *
     * @param <T> the type of the values
     * @param <R> the type of the result
     * @param graph the graph of the inputs
     * @param inputs any number of signals; the list is copied
     * @param fn gets an unmodifiable list, which it may keep
     * @return the derived signal
     */
    public static <T extends @Nullable Object, R extends @Nullable Object> Signal<R> combine(
            SignalGraph graph, List<? extends Signal<? extends T>> inputs, Function<? super List<T>, ? extends R> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.<T>all(graph, inputs).map(fn);
    }

    /**
     * Follows the signal that a function of two values gives.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param fn runs untracked when any of them has changed
     * @return the derived signal
     */
    public static <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> Signal<R> bind(
            Signal<A> a, Signal<B> b, BiFunction<? super A, ? super B, ? extends Signal<? extends R>> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.bindAll(() -> fn.apply(a.get(), b.get()), a, b);
    }

    /**
     * Follows the signal that a function of three values gives.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param fn runs untracked when any of them has changed
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> bind(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Function3<? super A, ? super B, ? super C, ? extends Signal<? extends R>> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.bindAll(() -> fn.apply(a.get(), b.get(), c.get()), a, b, c);
    }

    /**
     * Follows the signal that a function of four values gives.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param d the fourth signal
     * @param fn runs untracked when any of them has changed
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> bind(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Signal<D> d,
                    Function4<? super A, ? super B, ? super C, ? super D, ? extends Signal<? extends R>> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.bindAll(() -> fn.apply(a.get(), b.get(), c.get(), d.get()), a, b, c, d);
    }

    /**
     * Follows the signal that a function of five values gives.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <E> the type of the fifth value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param d the fourth signal
     * @param e the fifth signal
     * @param fn runs untracked when any of them has changed
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> bind(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Signal<D> d,
                    Signal<E> e,
                    Function5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends Signal<? extends R>>
                            fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.bindAll(() -> fn.apply(a.get(), b.get(), c.get(), d.get(), e.get()), a, b, c, d, e);
    }

    /**
     * Follows the signal that a function of six values gives.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <E> the type of the fifth value
     * @param <F> the type of the sixth value
     * @param <R> the type of the result
     * @param a the first signal
     * @param b the second signal
     * @param c the third signal
     * @param d the fourth signal
     * @param e the fifth signal
     * @param f the sixth signal
     * @param fn runs untracked when any of them has changed
     * @return the derived signal
     */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    D extends @Nullable Object,
                    E extends @Nullable Object,
                    F extends @Nullable Object,
                    R extends @Nullable Object>
            Signal<R> bind(
                    Signal<A> a,
                    Signal<B> b,
                    Signal<C> c,
                    Signal<D> d,
                    Signal<E> e,
                    Signal<F> f,
                    Function6<
                                    ? super A,
                                    ? super B,
                                    ? super C,
                                    ? super D,
                                    ? super E,
                                    ? super F,
                                    ? extends Signal<? extends R>>
                            fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.bindAll(
                () -> fn.apply(a.get(), b.get(), c.get(), d.get(), e.get(), f.get()), a, b, c, d, e, f);
    }

    /**
     * Follows the signal that a function of a list of values gives.
     *
     * @param <T> the type of the values
     * @param <R> the type of the result
     * @param graph the graph of the inputs
     * @param inputs any number of signals; the list is copied
     * @param fn gets an unmodifiable list, which it may keep
     * @return the derived signal
     */
    public static <T extends @Nullable Object, R extends @Nullable Object> Signal<R> bind(
            SignalGraph graph,
            List<? extends Signal<? extends T>> inputs,
            Function<? super List<T>, ? extends Signal<? extends R>> fn) {
        requireNonNull(fn, "fn must not be null");
        return Operators.<T>all(graph, inputs).bind(fn);
    }

    /**
     * A function of three values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <R> the type of the result
     */
    @FunctionalInterface
    public interface Function3<
            A extends @Nullable Object,
            B extends @Nullable Object,
            C extends @Nullable Object,
            R extends @Nullable Object> {
        /**
         * Applies the function.
         *
         * @param a the first value
         * @param b the second value
         * @param c the third value
         * @return the result
         */
        R apply(A a, B b, C c);
    }

    /**
     * A function of four values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <R> the type of the result
     */
    @FunctionalInterface
    public interface Function4<
            A extends @Nullable Object,
            B extends @Nullable Object,
            C extends @Nullable Object,
            D extends @Nullable Object,
            R extends @Nullable Object> {
        /**
         * Applies the function.
         *
         * @param a the first value
         * @param b the second value
         * @param c the third value
         * @param d the fourth value
         * @return the result
         */
        R apply(A a, B b, C c, D d);
    }

    /**
     * A function of five values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <E> the type of the fifth value
     * @param <R> the type of the result
     */
    @FunctionalInterface
    public interface Function5<
            A extends @Nullable Object,
            B extends @Nullable Object,
            C extends @Nullable Object,
            D extends @Nullable Object,
            E extends @Nullable Object,
            R extends @Nullable Object> {
        /**
         * Applies the function.
         *
         * @param a the first value
         * @param b the second value
         * @param c the third value
         * @param d the fourth value
         * @param e the fifth value
         * @return the result
         */
        R apply(A a, B b, C c, D d, E e);
    }

    /**
     * A function of six values.
     *
     * @param <A> the type of the first value
     * @param <B> the type of the second value
     * @param <C> the type of the third value
     * @param <D> the type of the fourth value
     * @param <E> the type of the fifth value
     * @param <F> the type of the sixth value
     * @param <R> the type of the result
     */
    @FunctionalInterface
    public interface Function6<
            A extends @Nullable Object,
            B extends @Nullable Object,
            C extends @Nullable Object,
            D extends @Nullable Object,
            E extends @Nullable Object,
            F extends @Nullable Object,
            R extends @Nullable Object> {
        /**
         * Applies the function.
         *
         * @param a the first value
         * @param b the second value
         * @param c the third value
         * @param d the fourth value
         * @param e the fifth value
         * @param f the sixth value
         * @return the result
         */
        R apply(A a, B b, C c, D d, E e, F f);
    }
}
