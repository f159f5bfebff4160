package dev.weir.benchmarks.scale;

import static dev.weir.benchmarks.Checks.expect;
import static dev.weir.reactor.ReactorSignals.toFlux;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.benchmarks.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Large graphs in which one write should cost the same at any size. */
public enum Structure {
    /** A sum of many sources. */
    FOLD,
    /** Quantities joined with prices, with an effect on every key and a total. */
    JOIN,
    /** A chain behind a cutoff that stops the write. */
    CUTOFF;

    private static final int BAND = 1_000_000;

    /**
     * A graph that has been built.
     *
     * @param write changes one input to a value below a million
     * @param check takes the last value written, and throws unless the output fits it
     */
    record Built(Consumer<Integer> write, IntConsumer check) {}

    Built build(SignalGraph graph, int size) {
        return switch (this) {
            case FOLD -> fold(graph, size);
            case JOIN -> join(graph, size);
            case CUTOFF -> cutoff(graph, size);
        };
    }

    private static Built fold(SignalGraph graph, int size) {
        WritableSignal<Integer> written = graph.signal(1);
        List<Signal<Integer>> inputs = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            inputs.add(i == size / 2 ? written : graph.signal(1));
        }
        Signal<Integer> sum = graph.fold(inputs, 0, (total, value) -> total + value, (total, value) -> total - value);
        Probe probe = Probe.on(toFlux(sum));
        return new Built(written::set, last -> expect("The sum", size - 1L + last, probe.last()));
    }

    private static Built join(SignalGraph graph, int size) {
        WritableSignalMap<Integer, Integer> prices = graph.signalMap();
        WritableSignalMap<Integer, Integer> quantities = graph.signalMap();
        SignalMap<Integer, Integer> values = quantities.mapValues(
                (key, quantity) -> quantity * prices.at(key).get().orElse(0));
        int[] seen = new int[size];
        for (int i = 0; i < size; i++) {
            prices.put(i, 1);
            quantities.put(i, 2);
        }
        for (int i = 0; i < size; i++) {
            int key = i;
            Signal<Optional<Integer>> entry = values.at(key);
            graph.effect(() -> seen[key] = entry.get().orElse(0));
        }
        Signal<Integer> sum = values.fold(0, (total, value) -> total + value, (total, value) -> total - value);
        Probe probe = Probe.on(toFlux(sum));
        Integer written = size / 2;
        return new Built(price -> prices.put(written, price), last -> {
            expect("The value that the key's effect saw", 2L * last, seen[written]);
            expect("The total", 2 * (size - 1L + last), probe.last());
        });
    }

    private static Built cutoff(SignalGraph graph, int size) {
        WritableSignal<Integer> written = graph.signal(0);
        Signal<Integer> passed = written.cutoff((a, b) -> a / BAND == b / BAND);
        Probe probe = Probe.on(toFlux(Topology.DEEP.build(passed, size).get(0)));
        return new Built(written::set, last -> {
            expect("The source", last, written.get());
            expect("The value behind the cutoff", size, probe.last());
            written.set(BAND);
            expect("The value after a write that passes", (long) BAND + size, probe.last());
        });
    }
}
