package dev.weir.benchmarks.shapes;

import dev.weir.benchmarks.Probe;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.BehaviorProcessor;
import io.reactivex.rxjava3.processors.FlowableProcessor;
import java.util.List;

/** RxJava, with a serialized {@code BehaviorProcessor} as the source. */
final class RxJavaOperators implements Operators<Flowable<Integer>> {
    private final FlowableProcessor<Integer> source = newProcessor();

    private static FlowableProcessor<Integer> newProcessor() {
        return BehaviorProcessor.createDefault(INITIAL).toSerialized();
    }

    @Override
    public Flowable<Integer> source() {
        return source;
    }

    @Override
    public Flowable<Integer> idleSource() {
        return newProcessor();
    }

    @Override
    public void write(Integer value) {
        source.onNext(value);
    }

    @Override
    public Flowable<Integer> plus(Flowable<Integer> input, int amount) {
        return input.map(value -> value + amount);
    }

    @Override
    public Flowable<Integer> sum(Flowable<Integer> left, Flowable<Integer> right) {
        return Flowable.combineLatest(left, right, Integer::sum);
    }

    @Override
    public Flowable<Integer> sum(List<Flowable<Integer>> inputs) {
        return Flowable.combineLatest(inputs, Operators::total);
    }

    @Override
    public Flowable<Integer> cutoff(Flowable<Integer> input) {
        return input.distinctUntilChanged(Operators::sameBand);
    }

    @Override
    public Flowable<Integer> share(Flowable<Integer> input) {
        return input.replay(1).refCount();
    }

    @Override
    public Flowable<Integer> distinct(Flowable<Integer> input) {
        return input.distinctUntilChanged();
    }

    @Override
    public Probe subscribe(Flowable<Integer> output) {
        return Probe.on(output);
    }

    @Override
    public Probe subscribePaused(Flowable<Integer> output) {
        return output.onBackpressureLatest().subscribeWith(new Probe(1));
    }
}
