package dev.weir.benchmarks.shapes;

import dev.weir.benchmarks.Probe;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** Reactor, with a sink that replays its latest value as the source. */
final class ReactorOperators implements Operators<Flux<Integer>> {
    private final Sinks.Many<Integer> source = newSink();

    private static Sinks.Many<Integer> newSink() {
        Sinks.Many<Integer> sink = Sinks.many().replay().latest();
        sink.tryEmitNext(INITIAL).orThrow();
        return sink;
    }

    @Override
    public Flux<Integer> source() {
        return source.asFlux();
    }

    @Override
    public Flux<Integer> idleSource() {
        return newSink().asFlux();
    }

    @Override
    public void write(Integer value) {
        source.tryEmitNext(value).orThrow();
    }

    @Override
    public Flux<Integer> plus(Flux<Integer> input, int amount) {
        return input.map(value -> value + amount);
    }

    @Override
    public Flux<Integer> sum(Flux<Integer> left, Flux<Integer> right) {
        return Flux.combineLatest(left, right, Integer::sum);
    }

    @Override
    public Flux<Integer> sum(List<Flux<Integer>> inputs) {
        return Flux.combineLatest(inputs, Operators::total);
    }

    @Override
    public Flux<Integer> cutoff(Flux<Integer> input) {
        return input.distinctUntilChanged(Function.identity(), Operators::sameBand);
    }

    @Override
    public Flux<Integer> share(Flux<Integer> input) {
        return input.replay(1).refCount();
    }

    @Override
    public Flux<Integer> distinct(Flux<Integer> input) {
        return input.distinctUntilChanged();
    }

    @Override
    public Probe subscribe(Flux<Integer> output) {
        return Probe.on(output);
    }

    @Override
    public Probe subscribePaused(Flux<Integer> output) {
        return output.onBackpressureLatest().subscribeWith(new Probe(1));
    }
}
