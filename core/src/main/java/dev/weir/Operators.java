package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.Bind;
import dev.weir.internal.nodes.Combined;
import dev.weir.internal.nodes.CombinedMany;
import dev.weir.internal.nodes.Cutoff;
import dev.weir.internal.nodes.KeepLast;
import dev.weir.internal.nodes.Linked;
import dev.weir.internal.nodes.Mapped;
import dev.weir.internal.nodes.OrElse;
import dev.weir.internal.runtime.Facade;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.time.Debounce;
import dev.weir.internal.time.FreezeWhen;
import dev.weir.internal.time.HeldFor;
import dev.weir.internal.time.Sampler;
import dev.weir.internal.time.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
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
        Producer second = Handle.nodeOf(other, "other", node(input).graph);
        return new SignalHandle<>(new Combined(node(input), second, Untyped.biFunction(fn, "fn")));
    }

    static <T extends @Nullable Object, U extends @Nullable Object> Signal<U> bind(
            Signal<T> input, Function<? super T, ? extends Signal<? extends U>> fn) {
        return new SignalHandle<>(new Bind(node(input), Untyped.function(fn, "fn"), Kernel.of(node(input)).ownership));
    }

    /** {@code choose} reads the inputs again. By then they are current, and it is untracked. */
    static <R extends @Nullable Object> Signal<R> bindAll(
            Supplier<? extends Signal<? extends R>> choose, Signal<?>... inputs) {
        return all(graphOf(inputs), Arrays.asList(inputs)).bind(values -> choose.get());
    }

    /** {@code fn} reads the inputs again. By then they are current, and all have a value. */
    static <R extends @Nullable Object> Signal<R> combineAll(Supplier<? extends R> fn, Signal<?>... inputs) {
        GraphState graph = Facade.kernelOf(graphOf(inputs)).graph;
        return new SignalHandle<>(new CombinedMany(graph, nodesOf(Arrays.asList(inputs), "inputs", graph), fn, null));
    }

    static <T extends @Nullable Object> Signal<List<T>> all(
            SignalGraph owner, List<? extends Signal<? extends T>> inputs) {
        GraphState graph = Facade.kernelOf(owner).graph;
        List<Producer> nodes = nodesOf(inputs, "inputs", graph);
        Supplier<Object> values = () -> nodes.stream().map(Producer::state).toList();
        // Each input has an equality of its own, which comparing the lists would overrule.
        return new SignalHandle<>(new CombinedMany(graph, nodes, values, (before, after) -> false));
    }

    static <S extends @Nullable Object, T extends @Nullable Object> WritableSignal<T> linked(
            SignalGraph owner, Signal<S> source, T initial, BiFunction<? super S, ? super T, ? extends T> next) {
        Producer node = Handle.nodeOf(source, "source", Facade.kernelOf(owner).graph);
        return new WritableHandle<>(new Linked(node, initial, Untyped.biFunction(next, "next")));
    }

    static List<Producer> nodesOf(List<? extends Signal<?>> inputs, String argument, GraphState graph) {
        List<Producer> nodes = new ArrayList<>();
        for (Signal<?> input : requireNonNull(inputs, () -> argument + " must not be null")) {
            nodes.add(Handle.nodeOf(input, "each of the " + argument, graph));
        }
        return nodes;
    }

    /** The one graph that the signals, whose arguments are named a, b, c and so on, must all belong to. */
    private static SignalGraph graphOf(Signal<?>... signals) {
        GraphState graph = Handle.nodeOf(signals[0], "a").graph;
        for (int i = 1; i < signals.length; i++) {
            Handle.nodeOf(signals[i], Character.toString('a' + i), graph);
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

    static <T extends @Nullable Object> Signal<T> debounce(Signal<T> input, Duration duration) {
        Producer node = node(input);
        return new SignalHandle<>(
                new Debounce(samplerParts(node), DefaultGraph.clockOf(input.graph()), node, notNegative(duration)));
    }

    static <T extends @Nullable Object> Signal<Boolean> heldFor(
            Signal<T> input, Predicate<? super T> test, Duration duration) {
        Producer node = node(input);
        return new SignalHandle<>(new HeldFor(
                samplerParts(node),
                DefaultGraph.clockOf(input.graph()),
                new Verdict(node, Untyped.test(test)),
                notNegative(duration)));
    }

    static <T extends @Nullable Object> Signal<T> freezeWhen(Signal<T> input, Predicate<? super T> test) {
        Producer node = node(input);
        return new SignalHandle<>(new FreezeWhen(samplerParts(node), new Verdict(node, Untyped.test(test))));
    }

    private static Sampler.Parts samplerParts(Producer input) {
        Kernel kernel = Kernel.of(input);
        return new Sampler.Parts(kernel.schedule, kernel.deferred, kernel.ownership);
    }

    private static Duration notNegative(Duration duration) {
        if (requireNonNull(duration, "duration must not be null").isNegative()) {
            throw new IllegalArgumentException("duration must not be negative, but is " + duration);
        }
        return duration;
    }

    private static Producer node(Signal<?> signal) {
        return Handle.nodeOf(signal, "this signal");
    }
}
