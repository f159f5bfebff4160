package dev.weir.benchmarks.computeds;

import static java.util.stream.IntStream.range;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;

/** The graphs that are measured. {@code workloads.js} builds the same ones, under the same ids. */
public enum Workload {
    CHAIN("Chain of 50"),
    BRANCHES("50 branches of 2, an effect each"),
    DIAMOND("Diamond of 5"),
    TRIANGLE("Triangle of 10"),
    CUT_OFF("A change that is cut off"),
    REPEATED("One signal read 30 times"),
    FLIPPING("Dependencies that flip"),
    ARRAY("100 inputs through one array to 100 effects"),
    LAYERS("250 layers of 4, written in a batch"),
    EFFECT("Creating and closing an effect");

    private final String title;

    Workload(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Builds the graph, and returns one operation on it, which takes a number that differs from the last. */
    IntConsumer build(SignalGraph graph, Tally tally) {
        WritableSignal<Integer> source = graph.signal(0);
        switch (this) {
            case CHAIN -> tally.watch(chain(source, 50).get(49));
            case BRANCHES -> range(0, 50).forEach(i -> tally.watch(plus(plus(source, i), 1)));
            case DIAMOND ->
                tally.watch(
                        sum(graph, range(0, 5).mapToObj(i -> plus(source, i)).toList()));
            case TRIANGLE -> tally.watch(sum(graph, chain(source, 10)));
            case CUT_OFF -> tally.watch(chain(sign(plus(source, 1)), 3).get(2));
            case REPEATED -> tally.watch(repeated(source));
            case FLIPPING -> tally.watch(flipping(source));
            case ARRAY -> {
                return array(graph, tally);
            }
            case LAYERS -> {
                return layers(graph, tally);
            }
            case EFFECT -> {
                source.set(1_000);
                return value -> tally.watch(source).close();
            }
        }
        return source::set;
    }

    private static Signal<Integer> plus(Signal<Integer> input, int amount) {
        return input.graph().computed(() -> input.get() + amount);
    }

    private static Signal<Integer> sign(Signal<Integer> input) {
        return input.graph().computed(() -> input.get() < 0 ? -1 : 1);
    }

    private static List<Signal<Integer>> chain(Signal<Integer> source, int length) {
        List<Signal<Integer>> links = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            links.add(plus(i == 0 ? source : links.get(i - 1), 1));
        }
        return links;
    }

    private static Signal<Integer> sum(SignalGraph graph, List<Signal<Integer>> inputs) {
        return graph.computed(() -> {
            int sum = 0;
            for (int i = 0; i < inputs.size(); i++) {
                sum += inputs.get(i).get();
            }
            return sum;
        });
    }

    private static Signal<Integer> repeated(Signal<Integer> source) {
        return source.graph().computed(() -> {
            int sum = 0;
            for (int i = 0; i < 30; i++) {
                sum += source.get();
            }
            return sum;
        });
    }

    private static Signal<Integer> flipping(Signal<Integer> source) {
        SignalGraph graph = source.graph();
        Signal<Integer> doubled = graph.computed(() -> source.get() * 2);
        Signal<Integer> negated = graph.computed(() -> -source.get());
        return graph.computed(() -> {
            int sum = 0;
            for (int i = 0; i < 20; i++) {
                sum += source.get() % 2 == 0 ? doubled.get() : negated.get();
            }
            return sum;
        });
    }

    private static IntConsumer array(SignalGraph graph, Tally tally) {
        List<WritableSignal<Integer>> inputs =
                range(0, 100).mapToObj(i -> graph.signal(0)).toList();
        Signal<int[]> all = graph.computed(() -> {
            int[] values = new int[inputs.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = inputs.get(i).get();
            }
            return values;
        });
        range(0, 100).forEach(i -> tally.watch(plus(graph.computed(() -> all.get()[i]), 1)));
        return value -> inputs.get(value % 100).set(value);
    }

    private static IntConsumer layers(SignalGraph graph, Tally tally) {
        List<WritableSignal<Integer>> inputs =
                range(0, 4).mapToObj(graph::signal).toList();
        List<Signal<Integer>> layer = List.copyOf(inputs);
        for (int i = 0; i < 250; i++) {
            Signal<Integer> a = layer.get(0);
            Signal<Integer> b = layer.get(1);
            Signal<Integer> c = layer.get(2);
            Signal<Integer> d = layer.get(3);
            layer = List.of(
                    graph.computed(() -> b.get()),
                    graph.computed(() -> a.get() - c.get()),
                    graph.computed(() -> b.get() + d.get()),
                    graph.computed(() -> c.get()));
            layer.forEach(tally::watch);
        }
        return value -> graph.batch(() -> {
            for (int i = 0; i < 4; i++) {
                inputs.get(i).set(value * (i + 1));
            }
        });
    }
}
