package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Equality;
import dev.weir.ExpertNode;
import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.test.publisher.TestPublisher;

/** The samples of docs/incremental.md. */
class IncrementalTest extends Samples {
    @Test
    void aFoldFollowsItsInputs() {
        // sample: fold
        List<WritableSignal<Integer>> shelves = List.of(graph.signal(3), graph.signal(4), graph.signal(5));
        Signal<Integer> stock = graph.fold(shelves, 0, (sum, n) -> sum + n, (sum, n) -> sum - n);
        Observation<Integer> observed = graph.observe(stock);

        shelves.get(1).set(10); // removes 4 and adds 10; the other shelves are not visited
        assertThat(observed.value()).isEqualTo(18);
        // end sample
    }

    @Test
    void aCutoffStopsASmallChange() {
        // sample: cutoff
        WritableSignal<Double> sensor = graph.signal(20.0);
        Observation<String> label =
                graph.observe(sensor.cutoff(Equality.within(0.5)).map(t -> t + " degrees"));

        sensor.set(20.3);
        assertThat(label.value()).isEqualTo("20.0 degrees");
        sensor.set(20.6);
        assertThat(label.value()).isEqualTo("20.6 degrees");
        // end sample
    }

    @Test
    void aBindClosesWhatItsLastRunCreated() {
        Map<String, TestPublisher<Integer>> markets =
                Map.of("ACME", TestPublisher.create(), "BOLT", TestPublisher.create());
        // sample: bind
        WritableSignal<String> symbol = graph.signal("ACME");
        Signal<Integer> price = symbol.bind(s -> ReactorSignals.toSignal(graph, markets.get(s), 0));
        Observation<Integer> shown = graph.observe(price);

        symbol.set("BOLT"); // cancels the stream of ACME and subscribes to that of BOLT
        // end sample
        markets.get("BOLT").next(7);

        markets.get("ACME").assertCancelled();
        assertThat(shown.value()).isEqualTo(7);
    }

    @Test
    void anExpertNodeHearsOfEachChange() {
        // sample: expert
        WritableSignal<Integer> load = graph.signal(3);
        AtomicInteger highest = new AtomicInteger();
        ExpertNode<Integer> peak = graph.expert(highest::get);
        peak.addDependency(load, value -> highest.accumulateAndGet(value, Math::max));
        Observation<Integer> observed = graph.observe(peak);

        load.set(9);
        load.set(5);
        assertThat(observed.value()).isEqualTo(9);
        // end sample
    }
}
