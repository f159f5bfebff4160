package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.streams.StreamSignals;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.subscriber.TestSubscriber;

/** Making one turn of many calls. */
class BatchTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(1);
    final WritableSignal<Integer> b = graph.signal(10);
    final Signal<Integer> sum = a.combine(b, Integer::sum);

    @Test
    void loneWritesAreATurnEachAndABatchIsOne() {
        List<Integer> seen = valuesOf(sum);

        a.set(2);
        b.set(20);
        graph.batch(() -> {
            a.set(3);
            b.set(30);
        });

        assertThat(seen).containsExactly(11, 12, 22, 33);
    }

    @Test
    void readsInsideAreFreshWhileEffectsWaitForTheOutermostEnd() {
        List<Integer> seen = valuesOf(sum);

        graph.batch(() -> {
            graph.batch(() -> a.set(2));
            graph.transaction(() -> b.set(20));
            assertThat(sum.get()).isEqualTo(22);
            assertThat(seen).containsExactly(11);
            a.set(3);
        });

        assertThat(seen).containsExactly(11, 23);
    }

    @Test
    void turnWritesThenSettlesEffectsThenPullsThenDelivers() {
        Flux.from(StreamSignals.toPublisher(sum.map(x -> logged("pull " + x, x))))
                .subscribe(x -> log.add("deliver " + x));
        Flux.from(StreamSignals.toPublisher(b.map(x -> logged("pull b", x)))).subscribe(x -> log.add("deliver b"));
        graph.effect(() -> b.set(logged("effect", a.get() * 10)));
        log.clear();

        graph.batch(() -> a.set(logged("write", 2)));

        assertThat(log).hasSize(6).startsWith("write", "effect");
        assertThat(log.subList(2, 4)).containsExactlyInAnyOrder("pull 22", "pull b");
        assertThat(log.subList(4, 6)).containsExactlyInAnyOrder("deliver 22", "deliver b");
    }

    @Test
    void batchThatThrowsKeepsItsWritesRunsEffectsAndRethrows() {
        List<Integer> seen = valuesOf(sum);
        TestSubscriber<Integer> subscriber = subscribe(sum);

        assertThatThrownBy(() -> graph.batch(() -> {
                    a.set(2);
                    throw boom;
                }))
                .isSameAs(boom);

        assertThat(seen).containsExactly(11, 12);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(11, 12);
    }

    @Test
    void readReturnsItsResultAndPassesExceptionsOn() {
        assertThat(graph.<Integer>read(() -> a.get() + sum.get())).isEqualTo(12);

        a.fail(boom);

        assertThatThrownBy(() -> graph.read(sum::get)).isSameAs(boom);
        assertGraphIsFree();
    }

    @Test
    void effectCreatedInABatchRunsAtOnceAndAgainAtTheEnd() {
        graph.batch(() -> {
            graph.effect(() -> log.add("saw " + a.get()));
            a.set(logged("write", 2));
        });

        assertThat(log).containsExactly("saw 1", "write", "saw 2");
    }
}
