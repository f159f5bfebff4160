package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Effect;
import dev.weir.Equality;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

class DebounceTest extends TimeFixture {
    final WritableSignal<String> typed = graph.signal("a");
    final Signal<String> settled = typed.debounce(seconds(5));

    @Test
    void takesAValueOnceItHasStoodForTheDuration() {
        List<String> seen = valuesOf(settled);

        typed.set("ab");
        advanceTo(4);
        typed.set("abc");
        advanceTo(8);
        assertThat(seen).containsExactly("a");

        advanceTo(9);
        assertThat(seen).containsExactly("a", "abc");
    }

    @Test
    void showsItsInputWhileUnobservedAndStartsAfreshWhenObservedAgain() {
        typed.set("b");
        assertThat(settled.get()).isEqualTo("b");

        Effect effect = graph.effect(settled::get);
        typed.set("c");
        assertThat(settled.get()).isEqualTo("b");

        effect.close();
        assertThat(settled.get()).isEqualTo("c");
        typed.set("d");
        assertThat(valuesOf(settled)).containsExactly("d");
    }

    @Test
    void keepsItsPastWhenOneObserverReplacesAnotherInATurn() {
        WritableSignal<Integer> page = graph.signal(0);
        graph.effect(() -> {
            page.get();
            graph.effect(settled::get);
        });
        typed.set("b");

        page.set(1);

        assertThat(settled.get()).isEqualTo("a");
    }

    @Test
    void looksAtItsInputWithoutDemand() {
        TestSubscriber<String> subscriber = subscribe(settled.map(String::trim), 0);

        typed.set("b");
        advanceTo(5);
        typed.set("c");
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly("b");
    }

    @Test
    void aValueThatStoodIsTakenEvenIfTheTimerIsLateAndTheInputMovesOn() {
        WritableSignal<String> input = timed.signal("a");
        List<String> seen = valuesOf(input.debounce(seconds(5)));
        input.set("b");

        time.jumpTo(second(7));
        input.set("c");

        assertThat(seen).containsExactly("a", "b");
        assertThat(time.timers()).containsExactly(second(12));
    }

    @Test
    void aWaitThatStartsInAJumpCountsFromItsEnd() {
        List<Boolean> byTime = valuesOf(clock.at(second(1)).debounce(seconds(5)));
        List<String> byWrite = valuesOf(settled);

        graph.batch(() -> {
            typed.set("b");
            assertThat(settled.get()).isEqualTo("a");
            advanceTo(100);
        });
        advanceTo(104);
        assertThat(byTime).containsExactly(false);
        assertThat(byWrite).containsExactly("a");

        advanceTo(105);
        assertThat(byTime).containsExactly(false, true);
        assertThat(byWrite).containsExactly("a", "b");
    }

    @Test
    void whatComesAndGoesWithinATurnRestartsNothing() {
        List<String> seen = valuesOf(settled);
        typed.set("b");
        advanceTo(4);

        graph.batch(() -> {
            typed.set("passing");
            settled.get();
            typed.set("b");
        });
        undone(() -> {
            typed.set("undone");
            advanceTo(50);
            assertThat(settled.get()).isEqualTo("b");
        });
        assertThat(seen).containsExactly("a");
        advanceTo(5);

        assertThat(seen).containsExactly("a", "b");
    }

    @Test
    void pendingAndFailedStatesWaitLikeValues() {
        WritableSignal<String> input = graph.pendingSignal();
        List<Outcome<String>> seen = valuesOf(input.debounce(seconds(5)).outcome());

        input.set("a");
        advanceTo(5);
        input.fail(new IllegalStateException("brief"));
        input.set("a");
        advanceTo(10);
        input.fail(boom);
        assertThat(seen).hasSize(2);
        advanceTo(15);

        assertThat(seen).containsExactly(new Outcome.Pending<>(), new Outcome.Ready<>("a"), new Outcome.Failed<>(boom));
    }

    @Test
    void aChangeInPlaceIsPassedOnAfterTheWait() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());
        List<Integer> sizes = valuesOf(list.debounce(seconds(5)).map(List::size));

        list.mutate(items -> items.add(1));
        assertThat(sizes).containsExactly(0);
        undone(() -> advanceTo(5));
        advanceTo(5);

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void aChangeThatOnlyTheInputsEqualityCanTellIsPassedOn() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>(), Equality.identity());
        Signal<List<Integer>> calm = list.debounce(seconds(5));
        valuesOf(calm);
        List<Integer> other = new ArrayList<>();

        list.set(other);
        advanceTo(5);

        assertThat(calm.get()).isSameAs(other);
    }

    @Test
    void theLastValueOfAFrozenInputStillWaitsAndThenItCompletes() {
        TestSubscriber<String> subscriber = subscribe(settled);

        graph.batch(() -> {
            typed.set("last");
            typed.freeze();
        });
        assertThat(subscriber.isTerminated()).isFalse();
        advanceTo(5);

        assertThat(subscriber.getReceivedOnNext()).containsExactly("a", "last");
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void withNoTimeToWaitItMovesWithItsInput() {
        TestSubscriber<String> pairs = subscribe(typed.combine(typed.debounce(Duration.ZERO), String::concat));

        typed.set("b");

        assertThat(pairs.getReceivedOnNext()).containsExactly("aa", "bb");
    }

    @Test
    void aWriteThatItHoldsBackTouchesNothingBehindIt() {
        for (int i = 0; i < 1_000; i++) {
            valuesOf(settled.map(String::length));
        }
        long before = graph.stats().visited();

        typed.set("b");

        assertThat(graph.stats().visited() - before).isLessThan(10);
    }

    @Test
    void withManualStabilizationTheWaitStartsAtStabilize() {
        SignalGraph stepped =
                graphs.create(builder -> builder.manualClock(START).manualStabilization());
        WritableSignal<String> input = stepped.signal("a");
        Signal<String> calm = input.debounce(seconds(5));
        valuesOf(calm);

        input.set("b");
        stepped.clock().advanceTo(second(10));
        assertThat(calm.get()).isEqualTo("a");
        stepped.stabilize();
        stepped.clock().advanceTo(second(14));
        assertThat(calm.get()).isEqualTo("a");

        stepped.clock().advanceTo(second(15));
        assertThat(calm.get()).isEqualTo("b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneThatIsDroppedInTheMiddleOfAWaitIsCollected(boolean manual) {
        SignalGraph other =
                manual ? graphs.create(builder -> builder.timeSource(time).manualStabilization()) : timed;
        WritableSignal<Object> input = other.signal(0);
        WeakReference<Object> dropped = observeAndDrop(input);

        Garbage.awaitCollected(dropped);
        assertThat(time.timers()).isEmpty();
        assertThat(input.get()).as("the input, which has outlived it").isEqualTo(2);
    }

    private static WeakReference<Object> observeAndDrop(WritableSignal<Object> input) {
        Duration keptByTheNodes = seconds(5);
        Signal<Boolean> both =
                input.debounce(keptByTheNodes).combine(input.heldFor(any -> true, keptByTheNodes), (a, b) -> b);
        Effect effect = input.graph().effect(both::get);
        input.set(1);
        input.graph().stabilize();
        input.set(2);
        both.get();
        effect.close();
        return new WeakReference<>(keptByTheNodes);
    }

    @Test
    void anEqualityThatThrowsFailsItButTheChangeStillWaitsAndArrives() {
        boolean[] throwing = {false};
        WritableSignal<Integer> input = graph.signal(1, (a, b) -> {
            if (throwing[0]) {
                throw boom;
            }
            return a.equals(b);
        });
        Signal<Integer> calm = input.debounce(seconds(5));
        List<Integer> seen = valuesOf(calm);

        graph.batch(() -> {
            input.set(2);
            throwing[0] = true;
        });
        throwing[0] = false;
        assertThat(graphs.takeError()).isSameAs(boom);
        assertThat(seen).containsExactly(1);
        advanceTo(5);

        assertThat(seen).containsExactly(1, 2);
    }
}
