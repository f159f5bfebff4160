package dev.weir.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.internal.nodes.Mapped;
import dev.weir.internal.runtime.Handle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Most tests count on the checker of a debug graph, so it has to be able to fail. */
class InvariantsTest {
    /** A sound graph, to be damaged in one way. */
    static final class Patient {
        final List<Throwable> errors = new ArrayList<>();
        final SignalGraph graph =
                SignalGraph.builder().debug().errorHandler(errors::add).build();
        final Producer source;
        final Producer term;
        final Producer cutoff;
        final Producer fold;
        final Edge toEffect;

        Patient() {
            WritableSignal<Integer> number = graph.signal(1);
            Signal<Integer> doubled = number.map(x -> 2 * x);
            Signal<Integer> passed = doubled.cutoff(Integer::equals);
            Signal<Integer> total = graph.fold(List.of(passed), 0, Integer::sum, (sum, x) -> sum - x);
            graph.effect(total::get);
            source = ((Handle) number).node();
            term = ((Handle) doubled).node();
            cutoff = ((Handle) passed).node();
            fold = ((Handle) total).node();
            toEffect = fold.firstConsumer;
        }
    }

    static Map.Entry<String, Consumer<Patient>> finds(String complaint, Consumer<Patient> damage) {
        return Map.entry(complaint, damage);
    }

    @TestFactory
    Stream<DynamicTest> theTurnAfterDamageReportsIt() {
        return Stream.of(
                        finds("inside a function or a transaction", p -> p.source.graph.undo.begin()),
                        finds("is not observed", p -> p.term.flags &= ~Node.OBSERVED),
                        finds("still active or queued", p -> p.term.flags |= Node.ACTIVE),
                        finds("is dirty, not stale", p -> p.term.flags |= Node.DIRTY),
                        finds("not known to one of its sources", p -> p.toEffect.previousConsumer = null),
                        finds("missed the mark", p -> p.term.flags |= Node.STALE),
                        finds("has not noted a changed input", p -> p.cutoff.stamp++),
                        finds("although a source has changed", p -> p.source.stamp++),
                        finds("is not above one of its sources", p -> p.fold.height = 0),
                        finds("never read", p -> p.toEffect.seen = Edge.NEVER),
                        finds("has never run", p -> p.term.state = NoValue.UNSET),
                        finds("holds back a mark", p -> p.cutoff.flags |= Node.HOLDING),
                        finds("lists another node's edge", p -> p.source.firstConsumer = p.toEffect),
                        finds(
                                "keeps a consumer alive",
                                p -> p.source.firstConsumer.nextConsumer =
                                        new Edge(p.source, new Mapped(p.source, x -> x), 0)))
                .map(check -> DynamicTest.dynamicTest(check.getKey(), () -> {
                    Patient patient = new Patient();
                    assertThat(patient.errors).isEmpty();

                    check.getValue().accept(patient);
                    patient.graph.batch(() -> {});

                    assertThat(patient.errors).singleElement().asString().contains(check.getKey());
                }));
    }
}
