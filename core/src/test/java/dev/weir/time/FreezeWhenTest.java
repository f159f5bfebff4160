package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Effect;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

class FreezeWhenTest extends TimeFixture {
    final WritableSignal<Integer> progress = graph.signal(0);
    final Signal<Integer> finished = progress.freezeWhen(p -> p >= 100);

    @Test
    void followsUntilAValuePassesAndThenCompletes() {
        TestSubscriber<Integer> subscriber = subscribe(finished, 3);

        progress.set(50);
        progress.set(101);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
        progress.set(0);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 50, 101);
        assertThat(finished.get()).isEqualTo(101);
    }

    @Test
    void seesEveryTurnWithoutDemand() {
        TestSubscriber<Integer> subscriber = subscribe(finished, 0);

        progress.set(100);
        progress.set(7);
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(100);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void unobservedItSeesOnlyWhatIsRead() {
        progress.set(100);
        progress.set(7);
        assertThat(finished.get()).isEqualTo(7);

        progress.set(102);
        assertThat(finished.get()).isEqualTo(102);
        progress.set(8);
        assertThat(finished.get()).isEqualTo(102);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void doesNotFreezeOnAValueThatNeverWas(boolean observed) {
        if (observed) {
            valuesOf(finished);
        }

        graph.batch(() -> {
            progress.set(100);
            assertThat(finished.get()).isEqualTo(100);
            progress.set(0);
        });
        undone(() -> {
            progress.set(100);
            assertThat(finished.get()).isEqualTo(100);
        });
        progress.set(1);

        assertThat(finished.get()).isEqualTo(1);
    }

    @Test
    void aValueThatItWasLeftBeforeLookingAtIsSeenByTheNextRead() {
        Effect effect = graph.effect(finished::get);
        graph.batch(() -> {
            progress.set(100);
            finished.get();
            effect.close();
        });

        assertThat(finished.get()).isEqualTo(100);
        progress.set(1);
        assertThat(finished.get()).isEqualTo(100);
    }

    @Test
    void failuresOfTheInputAndOfTheTestComeThroughAndPass() {
        Signal<Integer> first = progress.freezeWhen(p -> 100 / p == 1);
        valuesOf(first.outcome());
        assertThatThrownBy(first::get).isInstanceOf(ArithmeticException.class);

        progress.fail(boom);
        assertThatThrownBy(first::get).isSameAs(boom);

        progress.set(100);
        progress.fail(boom);
        assertThat(first.get()).isEqualTo(100);
    }

    @Test
    void onceFrozenItLetsGoOfItsInput() {
        AtomicInteger runs = new AtomicInteger();
        valuesOf(progress.map(p -> runs.incrementAndGet()).freezeWhen(run -> run == 2));

        IntStream.rangeClosed(1, 5).forEach(progress::set);

        assertThat(runs).hasValue(2);
    }

    @Test
    void withManualStabilizationItLooksAtEachStabilize() {
        SignalGraph stepped = graphs.create(SignalGraph.Builder::manualStabilization);
        WritableSignal<Integer> input = stepped.signal(0);
        List<Integer> seen = valuesOf(input.freezeWhen(p -> p >= 100));

        input.set(100);
        input.set(1);
        stepped.stabilize();
        input.set(101);
        stepped.stabilize();
        input.set(2);
        stepped.stabilize();

        assertThat(seen).containsExactly(0, 1, 101);
    }
}
