package dev.weir.benchmarks.shapes;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.benchmarks.Probe;
import dev.weir.reactor.ReactorSignals;
import java.util.List;

/** Weir with its default settings: {@code set} through to a {@code toFlux} subscriber. */
final class WeirOperators implements Operators<Signal<Integer>> {
    private final SignalGraph graph = SignalGraph.create();
    private final WritableSignal<Integer> source = graph.signal(INITIAL);

    @Override
    public Signal<Integer> source() {
        return source;
    }

    @Override
    public Signal<Integer> idleSource() {
        return graph.signal(INITIAL);
    }

    @Override
    public void write(Integer value) {
        source.set(value);
    }

    @Override
    public Signal<Integer> plus(Signal<Integer> input, int amount) {
        return input.map(value -> value + amount);
    }

    @Override
    public Signal<Integer> sum(Signal<Integer> left, Signal<Integer> right) {
        return left.combine(right, Integer::sum);
    }

    @Override
    public Signal<Integer> sum(List<Signal<Integer>> inputs) {
        return graph.computed(() -> {
            int total = 0;
            for (int i = 0; i < inputs.size(); i++) {
                total += inputs.get(i).get();
            }
            return total;
        });
    }

    @Override
    public Signal<Integer> fold(List<Signal<Integer>> inputs) {
        return graph.fold(inputs, 0, (total, value) -> total + value, (total, value) -> total - value);
    }

    @Override
    public Signal<Integer> cutoff(Signal<Integer> input) {
        return input.cutoff(Operators::sameBand);
    }

    @Override
    public Probe subscribe(Signal<Integer> output) {
        return Probe.on(ReactorSignals.toFlux(output));
    }

    @Override
    public Probe subscribePaused(Signal<Integer> output) {
        return ReactorSignals.toFlux(output).subscribeWith(new Probe(1));
    }
}
