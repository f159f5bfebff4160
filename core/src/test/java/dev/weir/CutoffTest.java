package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** Signals that are recomputed early so that a write can stop at them. */
class CutoffTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(0);
    final Signal<Integer> tens = number.map(x -> counted(x / 10)).cutoff(Equality.natural());

    @Test
    void passesOnOnlyWhatItsEqualityCallsAChange() {
        List<Integer> seen = valuesOf(number.cutoff((x, y) -> Math.abs(x - y) < 5));

        IntStream.rangeClosed(1, 12).forEach(number::set);

        assertThat(seen).containsExactly(0, 5, 10);
    }

    @Test
    void stoppedWriteDoesNotEvenMakeAWatchStale() {
        graph.watch(tens.map(x -> x)::get, watch -> logged("scheduled", watch).run());
        log.clear();

        number.set(5);
        assertThat(log).isEmpty();

        number.set(15);
        assertThat(log).containsExactly("scheduled");
    }

    @Test
    void isLazyWhileNothingObservesIt() {
        keepObserved(tens).close();

        number.set(15);
        number.set(25);
        assertThat(runs).hasValue(1);

        assertThat(tens.get()).isEqualTo(2);
    }

    @Test
    void whatIsBehindItStaysLazyForASubscriberWithoutDemand() {
        TestSubscriber<Integer> subscriber = subscribe(tens.map(x -> logged("behind " + x, x)), 1);

        number.set(15);
        number.set(25);
        subscriber.request(1);

        assertThat(log).containsExactly("behind 0", "behind 2");
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 2);
    }

    @Test
    void readInsideABatchIsFreshBehindIt() {
        Signal<Integer> behind = tens.map(x -> x).cutoff(Equality.natural()).map(x -> x + 1);
        List<Integer> seen = valuesOf(behind);

        graph.batch(() -> {
            number.set(15);
            assertThat(behind.get()).isEqualTo(2);
            number.set(25);
        });

        assertThat(seen).containsExactly(1, 3);
    }

    @Test
    void functionsBetweenCutoffsOfUnequalHeightSeeNoGlitch() {
        Signal<Integer> high = number;
        for (int i = 0; i < 3; i++) {
            high = high.map(x -> x).cutoff(Equality.natural());
        }
        keepObserved(number.combine(high, (x, y) -> logged(x + " " + y, x)).cutoff(Equality.natural()));

        number.set(1);
        number.set(2);

        assertThat(log).containsExactly("0 0", "1 1", "2 2");
    }

    @Test
    void functionThatStartsToReadAHigherCutoffSeesNoGlitch() {
        Signal<Integer> high = number.cutoff(Equality.natural())
                .cutoff(Equality.natural())
                .cutoff(Equality.natural())
                .map(x -> x);
        keepObserved(high);
        Signal<String> low = graph.computed(() -> number.get() % 3 == 0 ? "off" : number.get() + " " + high.get());
        List<String> seen = valuesOf(low.map(x -> logged(x, x)).cutoff(Equality.natural()));

        IntStream.rangeClosed(1, 4).forEach(number::set);

        assertThat(log).containsExactly("off", "1 1", "2 2", "off", "4 4").isEqualTo(seen);
    }

    @Test
    void cutoffsThatSwapPlacesSeeNoGlitch() {
        AtomicReference<Signal<Integer>> right = new AtomicReference<>();
        Signal<Integer> left = graph.computed(
                        () -> number.get() % 2 == 0 ? number.get() : right.get().get())
                .cutoff(Equality.natural());
        right.set(graph.computed(() -> number.get() % 2 == 0 ? left.get() : number.get())
                .cutoff(Equality.natural()));
        List<String> seen = valuesOf(left.combine(right.get(), (x, y) -> x + " " + y));

        IntStream.rangeClosed(1, 4).forEach(number::set);

        assertThat(seen).containsExactly("0 0", "1 1", "2 2", "3 3", "4 4");
    }

    @Test
    void failureOnABranchThatIsBeingDroppedGoesUnnoticed() {
        number.set(1);
        Signal<Integer> share = number.map(x -> 100 / x).cutoff(Equality.natural());
        List<Integer> seen = valuesOf(graph.computed(() -> number.get() == 0 ? -1 : share.get()));

        number.set(0);
        number.set(2);

        assertThat(seen).containsExactly(100, -1, 50);
    }

    @Test
    void pendingAndFailedStatesAreNeverStopped() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        List<Outcome<Integer>> seen = outcomesOf(waiting.cutoff((x, y) -> true));

        waiting.set(1);
        waiting.set(2);
        waiting.fail(boom);
        waiting.set(3);

        assertThat(seen).containsExactly(pending(), ready(1), failed(boom), ready(3));
    }

    @Test
    void undoneWriteLeavesTheValueThatItHadKept() {
        Signal<Integer> rough = number.cutoff((x, y) -> Math.abs(x - y) < 5);
        Signal<Integer> behind = rough.map(x -> x);
        List<Integer> seen = valuesOf(behind);
        number.set(4);

        undone(() -> {
            number.set(8);
            assertThat(behind.get()).isEqualTo(8);
        });
        assertThat(behind.get()).isZero();
        number.set(5);

        assertThat(seen).containsExactly(0, 5);
    }

    @Test
    void writeBeforeAnUndoneTransactionStillGetsThrough() {
        Signal<Integer> behind = tens.map(x -> x);
        List<Integer> seen = valuesOf(behind);

        graph.batch(() -> {
            number.set(15);
            undone(() -> {
                number.set(0);
                assertThat(behind.get()).isZero();
            });
        });

        assertThat(seen).containsExactly(0, 1);
    }

    @Test
    void effectsBehindItKeepTheirPlaceInCreationOrder() {
        graph.effect(() -> log.add("behind " + tens.get()));
        graph.effect(() -> log.add("direct " + number.get()));
        log.clear();

        number.set(10);

        assertThat(log).containsExactly("behind 1", "direct 10");
    }

    @Test
    void writeOfAnEffectGetsThroughInTheSameTurn() {
        WritableSignal<Integer> trigger = graph.signal(0);
        List<Integer> seen = valuesOf(tens);
        graph.effect(() -> number.set(trigger.get()));

        trigger.set(30);

        assertThat(seen).containsExactly(0, 3);
    }
}
