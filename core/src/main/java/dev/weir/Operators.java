package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.Combined;
import dev.weir.internal.graph.Computed;
import dev.weir.internal.graph.Cutoff;
import dev.weir.internal.graph.Facade;
import dev.weir.internal.graph.Handle;
import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.Mapped;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.OrElse;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.incremental.Bind;
import dev.weir.internal.incremental.KeepLast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the nodes behind the ways of deriving one signal from others. */
final class Operators {
    private Operators() {}

    static <T extends @Nullable Object, U extends @Nullable Object> Signal<U> map(
            Signal<T> input, Function<? super T, ? extends U> fn) {
        return new SignalHandle<>(new Mapped(node(input), Untyped.function(fn, "fn")));
    }

    static <T extends @Nullable Object, U extends @Nullable Object, R extends @Nullable Object> Signal<R> combine(
            Signal<T> input, Signal<U> other, BiFunction<? super T, ? super U, ? extends R> fn) {
        Producer second = Handle.nodeOf(other, "other", node(input).kernel);
        return new SignalHandle<>(new Combined(node(input), second, Untyped.biFunction(fn, "fn")));
    }

    static <T extends @Nullable Object, U extends @Nullable Object> Signal<U> bind(
            Signal<T> input, Function<? super T, ? extends Signal<? extends U>> fn) {
        return new SignalHandle<>(new Bind(node(input), Untyped.function(fn, "fn")));
    }

    /** {@code choose} reads the inputs again. By then they are current, and it is untracked. */
    static <R extends @Nullable Object> Signal<R> bindAll(
            Supplier<? extends Signal<? extends R>> choose, Signal<?>... inputs) {
        return all(graphOf(inputs), Arrays.asList(inputs)).bind(values -> choose.get());
    }

    static <T extends @Nullable Object> Signal<List<T>> all(
            SignalGraph graph, List<? extends Signal<? extends T>> inputs) {
        Kernel kernel = Facade.kernelOf(graph);
        List<Producer> nodes = nodesOf(inputs, "inputs", kernel);
        Supplier<Object> values = () -> {
            List<@Nullable Object> states = new ArrayList<>(nodes.size());
            for (Producer node : nodes) {
                Object state = kernel.puller.read(node, true);
                if (state instanceof NoValue none) {
                    return none;
                }
                states.add(state);
            }
            return Collections.unmodifiableList(states);
        };
        // Each input has an equality of its own, which comparing the lists would overrule.
        return new SignalHandle<>(new Computed(kernel, values, (before, after) -> false));
    }

    static List<Producer> nodesOf(List<? extends Signal<?>> inputs, String argument, Kernel kernel) {
        List<Producer> nodes = new ArrayList<>();
        for (Signal<?> input : requireNonNull(inputs, () -> argument + " must not be null")) {
            nodes.add(Handle.nodeOf(input, "each of the " + argument, kernel));
        }
        return nodes;
    }

    /** The one graph that the signals, whose arguments are named a, b, c and so on, must all belong to. */
    static SignalGraph graphOf(Signal<?>... signals) {
        Kernel kernel = Handle.nodeOf(signals[0], "a").kernel;
        for (int i = 1; i < signals.length; i++) {
            Handle.nodeOf(signals[i], Character.toString('a' + i), kernel);
        }
        return signals[0].graph();
    }

    static <T extends @Nullable Object> Signal<T> cutoff(Signal<T> input, Equality<? super T> equality) {
        return new SignalHandle<>(new Cutoff(node(input), Untyped.equality(equality)));
    }

    static <T extends @Nullable Object> Signal<Outcome<T>> outcome(Signal<T> input) {
        return new SignalHandle<>(new OutcomeNode(node(input)));
    }

    static <T extends @Nullable Object> Signal<T> orElse(Signal<T> input, T whilePending) {
        return new SignalHandle<>(new OrElse(node(input), whilePending));
    }

    static <T extends @Nullable Object> Signal<T> keepLast(Signal<T> input) {
        return new SignalHandle<>(new KeepLast(node(input)));
    }

    private static Producer node(Signal<?> signal) {
        return Handle.nodeOf(signal, "this signal");
    }
}
