package dev.weir.benchmarks.threads;

import static java.util.Collections.nCopies;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.benchmarks.Probe;
import dev.weir.reactor.ReactorSignals;
import io.reactivex.rxjava3.processors.BehaviorProcessor;
import io.reactivex.rxjava3.processors.FlowableProcessor;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;

/** The ways in which several threads get values to a subscriber. */
public enum Route {
    /** All threads call {@code set} on one signal. */
    SET,
    /** Each thread has a stream, a signal made from it and a subscriber, all in one graph. */
    TO_SIGNAL,
    /** Each thread has a stream that is fed into one shared signal. */
    FEED,
    /** All threads call {@code onNext} on one serialized {@code BehaviorProcessor}. */
    PROCESSOR;

    Target open(SignalGraph graph, int writers) {
        return switch (this) {
            case SET -> set(graph, writers);
            case TO_SIGNAL -> toSignal(graph, writers);
            case FEED -> feed(graph, writers);
            case PROCESSOR -> processor(writers);
        };
    }

    private static Target set(SignalGraph graph, int writers) {
        WritableSignal<Integer> signal = graph.signal(0);
        Probe probe = Probe.on(ReactorSignals.toFlux(signal));
        Consumer<Integer> entry = signal::set;
        return new Target(nCopies(writers, entry), List.of(probe), (last, items) -> endsOn(signal.get(), probe, last));
    }

    private static Target toSignal(SignalGraph graph, int writers) {
        List<Emitter> emitters = Stream.generate(Emitter::new).limit(writers).toList();
        List<Probe> probes = emitters.stream()
                .map(emitter -> ReactorSignals.toSignal(graph, Flux.from(emitter), 0))
                .map(signal -> Probe.on(ReactorSignals.toFlux(signal)))
                .toList();
        return new Target(
                emitters,
                probes,
                (last, items) -> probes.stream().map(Probe::last).toList().equals(last));
    }

    private static Target feed(SignalGraph graph, int writers) {
        WritableSignal<Integer> signal = graph.signal(0);
        Probe probe = Probe.on(ReactorSignals.toFlux(signal));
        AtomicLong applied = new AtomicLong();
        List<Emitter> emitters = Stream.generate(Emitter::new).limit(writers).toList();
        for (Emitter emitter : emitters) {
            ReactorSignals.feed(graph, Flux.from(emitter), item -> {
                signal.set(item);
                applied.setRelease(applied.getPlain() + 1); // turns take place one at a time
            });
        }
        return new Target(
                emitters, List.of(probe), (last, items) -> applied.get() == items && endsOn(signal.get(), probe, last));
    }

    private static Target processor(int writers) {
        BehaviorProcessor<Integer> state = BehaviorProcessor.createDefault(0);
        FlowableProcessor<Integer> serialized = state.toSerialized();
        Probe probe = Probe.on(serialized.distinctUntilChanged());
        Consumer<Integer> entry = serialized::onNext;
        return new Target(
                nCopies(writers, entry), List.of(probe), (last, items) -> endsOn(state.blockingFirst(), probe, last));
    }

    private static boolean endsOn(int current, Probe probe, List<Integer> lastOfEachWriter) {
        return probe.last() == current && lastOfEachWriter.contains(current);
    }
}
