package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.Effect;
import dev.weir.Equality;
import dev.weir.LateSignal;
import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Sinks;
import reactor.test.subscriber.TestSubscriber;

/** The operators of time where they meet the rest of the graph. */
class TimeAmongOperatorsTest extends TimeFixture {
    /** A cutoff that comes to need something behind another makes the graph give up computing cutoffs ahead. */
    @Test
    void aBreakIsSeenInATurnThatLetsMarksThroughCutoffs() {
        WritableSignal<Integer> input = graph.signal(1);
        Signal<Integer> high = input.cutoff(Equality.natural()).cutoff(Equality.natural());
        Signal<Boolean> held = high.heldFor(n -> n > 0, seconds(5));
        valuesOf(graph.computed(() -> input.get() == 0 ? high.get() : 1).cutoff(Equality.natural()));
        subscribe(held, 0);

        advanceTo(4);
        input.set(0);
        input.set(1);
        advanceTo(5);

        assertThat(held.get()).isFalse();
    }

    @Test
    void aLazySourceIsConnectedJustAsLongAsTheyAreObserved() {
        AtomicInteger connected = new AtomicInteger();
        Sinks.Many<Integer> items = Sinks.many().multicast().directBestEffort();
        Signal<Integer> source = StreamSignals.source(items.asFlux()
                        .doOnSubscribe(subscription -> connected.incrementAndGet())
                        .doOnCancel(connected::decrementAndGet))
                .initial(0)
                .whileObserved()
                .into(graph);

        TestSubscriber<Boolean> stacked = subscribe(source.debounce(seconds(1)).heldFor(n -> n > 0, seconds(1)), 0);
        assertThat(connected).hasValue(1);
        stacked.cancel();
        assertThat(connected).hasValue(0);

        valuesOf(source.freezeWhen(n -> n == 1));
        assertThat(connected).hasValue(1);
        items.emitNext(1, Sinks.EmitFailureHandler.FAIL_FAST);
        assertThat(connected).hasValue(0);
    }

    @Test
    void anEffectThatWritesTheInputBackMakesNoBreak() {
        WritableSignal<Integer> level = graph.signal(1);
        graph.effect(() -> level.set(Math.max(level.get(), 1)));
        List<Boolean> seen = valuesOf(level.heldFor(n -> n > 0, seconds(5)));

        advanceTo(4);
        level.set(0);
        advanceTo(5);

        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void anEffectMayFeedADebouncedSignalBackAndMoveTheClock() {
        WritableSignal<Integer> count = graph.signal(0);
        Signal<Integer> settled = count.debounce(seconds(1));
        valuesOf(settled);
        graph.effect(() -> count.set(settled.get() + 1));
        Signal<Boolean> five = clock.at(second(5));
        graph.effect(() -> advanceTo(five.get() ? 100 : 0));

        IntStream.rangeClosed(1, 5).forEach(this::advanceTo);
        assertThat(settled.get()).isEqualTo(5);
        advanceTo(101);

        assertThat(settled.get()).isEqualTo(6);
    }

    @Test
    void aCycleThroughADebounceFailsAndRecovers() {
        WritableSignal<Boolean> looped = graph.signal(true);
        LateSignal<Integer> settled = graph.late();
        Signal<Integer> input = graph.computed(() -> looped.get() ? settled.get() + 1 : 0);
        settled.bindTo(input.debounce(seconds(1)));
        Effect effect = graph.effect(settled.outcome()::get);
        assertThatIllegalStateException().isThrownBy(settled::get).withMessageContaining("->");

        looped.set(false);
        advanceTo(1);
        assertThat(settled.get()).isZero();

        effect.close();
        assertThat(graph.toDot()).doesNotContain("debounce");
    }

    @Test
    void withManualStabilizationObservingOneKeepsNoOtherSubscriberWaiting() {
        SignalGraph stepped =
                graphs.create(builder -> builder.manualClock(START).manualStabilization());
        WritableSignal<Integer> input = stepped.signal(0);
        TestSubscriber<Integer> slow = subscribe(input, 1);
        input.set(1);
        stepped.stabilize();

        subscribe(input.heldFor(n -> n > 0, seconds(1))).cancel();
        slow.request(1);

        assertThat(slow.getReceivedOnNext()).containsExactly(0, 1);
    }

    @Test
    void aLongChainOfThemNeedsNoStackAndLinearWork() {
        int length = 20_000;
        SignalGraph large = graphs.createUnchecked(builder -> builder.manualClock(START));
        WritableSignal<Integer> head = large.signal(0);
        Signal<Integer> chain = head;
        for (int i = 0; i < length; i++) {
            chain = i % 2 == 0 ? chain.debounce(Duration.ZERO) : chain.freezeWhen(n -> n < 0);
        }
        Signal<Integer> tail = chain;

        Background.runWithStack(512 * 1024, () -> {
                    Observation<Integer> observed = large.observe(tail);
                    head.set(1);
                    assertThat(observed.value()).isEqualTo(1);
                    observed.close();
                })
                .join();

        assertThat(large.stats().visited()).isLessThan(30L * length);
    }

    @Test
    void aClockSignalIsRightAtEveryDepth() {
        SignalGraph large = graphs.createUnchecked(builder -> builder.manualClock(START));
        Signal<Integer> chain = large.constant(0);
        for (int i = 0; i < 5_000; i++) {
            Signal<Integer> below = chain;
            Signal<Instant> ticks = large.clock().every(seconds(1));
            chain = large.computed(() -> (ticks.get().equals(START) ? 0 : 1)
                    + (large.clock().at(second(1)).get() ? 1 : 0)
                    + below.get());
        }
        List<Integer> seen = valuesOf(chain);

        large.clock().advanceTo(second(1));

        assertThat(seen).containsExactly(0, 10_000);
    }
}
