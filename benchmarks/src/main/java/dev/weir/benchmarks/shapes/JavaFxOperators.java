package dev.weir.benchmarks.shapes;

import dev.weir.benchmarks.Probe;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.reactivestreams.Subscription;

/** JavaFX bindings. They are not thread-safe, so a write holds a monitor. */
final class JavaFxOperators implements Operators<ObservableValue<Integer>> {
    private final ObjectProperty<Integer> source = new SimpleObjectProperty<>(INITIAL);

    /** An input refers to its bindings weakly, so something else has to keep them. */
    private final List<Observable> retained = new ArrayList<>();

    @Override
    public ObservableValue<Integer> source() {
        return source;
    }

    @Override
    public ObservableValue<Integer> idleSource() {
        return new SimpleObjectProperty<>(INITIAL);
    }

    @Override
    public synchronized void write(Integer value) {
        source.set(value);
    }

    @Override
    public ObservableValue<Integer> plus(ObservableValue<Integer> input, int amount) {
        return input.map(value -> value + amount);
    }

    @Override
    public ObservableValue<Integer> sum(ObservableValue<Integer> left, ObservableValue<Integer> right) {
        return Bindings.createObjectBinding(() -> left.getValue() + right.getValue(), left, right);
    }

    @Override
    public ObservableValue<Integer> sum(List<ObservableValue<Integer>> inputs) {
        return Bindings.createObjectBinding(
                () -> {
                    int total = 0;
                    for (int i = 0; i < inputs.size(); i++) {
                        total += inputs.get(i).getValue();
                    }
                    return total;
                },
                inputs.toArray(Observable[]::new));
    }

    /** A binding always passes an invalidation on, so a cutoff takes a listener and a second property. */
    @Override
    public ObservableValue<Integer> cutoff(ObservableValue<Integer> input) {
        ObjectProperty<Integer> passed = new SimpleObjectProperty<>(input.getValue());
        input.addListener((observable, old, value) -> {
            if (!Operators.sameBand(passed.get(), value)) {
                passed.set(value);
            }
        });
        return passed;
    }

    @Override
    public Probe subscribe(ObservableValue<Integer> output) {
        Probe probe = new Probe(Long.MAX_VALUE);
        output.addListener((observable, old, value) -> probe.onNext(value));
        probe.onNext(output.getValue());
        retained.add(output);
        return probe;
    }

    /** JavaFX has no demand. Its nearest form is a binding that is read only when a value is wanted. */
    @Override
    public Probe subscribePaused(ObservableValue<Integer> output) {
        Probe probe = new Probe(1);
        probe.onSubscribe(new Subscription() {
            @Override
            public void request(long demand) {
                probe.onNext(output.getValue());
            }

            @Override
            public void cancel() {}
        });
        return probe;
    }
}
