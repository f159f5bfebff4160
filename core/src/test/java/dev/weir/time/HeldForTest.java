package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Effect;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

class HeldForTest extends TimeFixture {
    final WritableSignal<Integer> celsius = graph.signal(20);
    final Signal<Boolean> alarm = celsius.heldFor(c -> c > 90, seconds(5));

    @Test
    void isTrueOnceTheTestHasHeldWhateverTheValues() {
        List<Boolean> seen = valuesOf(alarm);

        celsius.set(95);
        advanceTo(4);
        celsius.set(99);
        assertThat(seen).containsExactly(false);
        advanceTo(5);
        celsius.set(91);

        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void aBreakShowsInTheSameTurn() {
        celsius.set(95);
        TestSubscriber<String> both = subscribe(celsius.combine(alarm, (c, on) -> c + " " + on));
        advanceTo(5);

        celsius.set(20);

        assertThat(both.getReceivedOnNext()).containsExactly("95 false", "95 true", "20 false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cool", "pending", "failed"})
    void aBreakRestartsTheWaitEvenWithoutDemand(String state) {
        WritableSignal<String> mode = graph.signal("hot");
        Signal<Integer> pending = graph.pendingSignal();
        Signal<Boolean> held = mode.map(m -> switch (m) {
                    case "pending" -> pending.get();
                    case "failed" -> throw boom;
                    default -> m.equals("hot") ? 95 : 20;
                })
                .heldFor(c -> c > 90, seconds(5));
        TestSubscriber<Boolean> subscriber = subscribe(held, 0);

        advanceTo(4);
        mode.set(state);
        mode.set("hot");
        advanceTo(8);
        assertThat(held.get()).isFalse();
        advanceTo(9);
        assertThat(held.get()).isTrue();

        mode.set(state);
        assertThat(held.get()).isFalse();
        assertThat(subscriber.isTerminated()).isFalse();
    }

    @Test
    void whatComesAndGoesWithinATurnIsNoBreak() {
        celsius.set(95);
        List<Boolean> seen = valuesOf(alarm);
        advanceTo(5);

        graph.batch(() -> {
            celsius.set(20);
            assertThat(alarm.get()).isFalse();
            celsius.set(96);
        });
        undone(() -> {
            celsius.set(20);
            assertThat(alarm.get()).isFalse();
        });

        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void isFalseWhileUnobservedAndCountsFromWhenItIsObserved() {
        celsius.set(95);
        assertThat(alarm.get()).isFalse();
        advanceTo(10);
        assertThat(alarm.get()).isFalse();

        Effect effect = graph.effect(alarm::get);
        advanceTo(14);
        assertThat(alarm.get()).isFalse();
        advanceTo(15);
        assertThat(alarm.get()).isTrue();

        effect.close();
        assertThat(alarm.get()).isFalse();
    }

    @Test
    void theTestMayReadOtherSignals() {
        WritableSignal<Integer> limit = graph.signal(90);
        List<Boolean> seen = valuesOf(celsius.heldFor(c -> c > limit.get(), seconds(5)));

        limit.set(10);
        advanceTo(5);
        limit.set(30);

        assertThat(seen).containsExactly(false, true, false);
    }

    @Test
    void aTestThatThrowsFailsItAndIsABreak() {
        Signal<Boolean> held = celsius.heldFor(c -> 100 / c > 0, seconds(5));
        valuesOf(held.outcome());
        advanceTo(5);

        celsius.set(0);
        assertThatThrownBy(held::get).isInstanceOf(ArithmeticException.class);

        celsius.set(20);
        assertThat(held.get()).isFalse();
    }

    @Test
    void aFrozenInputThatPassesStillWaitsAndThenItCompletes() {
        celsius.set(95);
        celsius.freeze();
        assertThat(alarm.get()).isFalse();
        TestSubscriber<Boolean> subscriber = subscribe(alarm);

        advanceTo(5);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(false, true);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void withNoTimeToWaitItMovesWithItsInput() {
        celsius.set(95);
        TestSubscriber<String> both =
                subscribe(celsius.combine(celsius.heldFor(c -> c > 90, Duration.ZERO), (c, on) -> c + " " + on));

        celsius.set(20);
        celsius.set(99);

        assertThat(both.getReceivedOnNext()).containsExactly("95 true", "20 false", "99 true");
    }

    @Test
    void withManualStabilizationOnlyABreakThatIsStabilizedCounts() {
        SignalGraph stepped =
                graphs.create(builder -> builder.manualClock(START).manualStabilization());
        WritableSignal<Boolean> hot = stepped.signal(true);
        Signal<Boolean> held = hot.heldFor(on -> on, seconds(5));
        valuesOf(held);
        stepped.clock().advanceTo(second(5));

        hot.set(false);
        assertThat(held.get()).isFalse();
        hot.set(true);
        stepped.stabilize();
        assertThat(held.get()).isTrue();

        hot.set(false);
        stepped.stabilize();
        hot.set(true);
        stepped.stabilize();
        assertThat(held.get()).isFalse();
    }

    @Test
    void oneThatABindRunMadeStopsWithIt() {
        WritableSignal<Integer> limit = timed.signal(10);
        Signal<Integer> input = timed.signal(20);
        List<Boolean> seen = valuesOf(limit.bind(most -> input.heldFor(c -> c > most, seconds(5))));

        time.runUntil(second(3));
        limit.set(15);
        time.runUntil(second(7));
        assertThat(seen).containsExactly(false);
        time.runUntil(second(8));
        limit.set(16);
        limit.set(50);

        assertThat(seen).containsExactly(false, true, false);
        assertThat(time.timers()).isEmpty();
    }
}
