package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Graphs share nothing, and cannot wait for each other. */
class TwoGraphsTest extends GraphFixture {
    final SignalGraph other = graphs.create();
    final WritableSignal<Integer> here = graph.signal(0);
    final WritableSignal<Integer> there = other.signal(0);

    @Test
    void busyGraphDoesNotHoldUpAnother() {
        List<Integer> seen = valuesOf(there);

        try (HeldTurn held = HeldTurn.of(graph)) {
            there.set(1);
            assertThat(seen).containsExactly(0, 1);
        }
    }

    @Test
    void everyWaitingCallFromATurnIsRefusedAndPointsToTheWaysOut() {
        Effect effect = other.effect(() -> {});
        WritableSignalMap<String, Integer> map = other.signalMap();
        Map<String, ThrowingCallable> calls = new LinkedHashMap<>();
        calls.put("get", there::get);
        calls.put("peek", there::peek);
        calls.put("set", () -> there.set(1));
        calls.put("update", () -> there.update(x -> 1));
        calls.put("freeze", there::freeze);
        calls.put("put", () -> map.put("a", 1));
        calls.put("batch", () -> other.batch(() -> {}));
        calls.put("transaction", () -> other.transaction(() -> {}));
        calls.put("read", () -> other.read(() -> 1));
        calls.put("stabilize", other::stabilize);
        calls.put("effect", () -> other.effect(() -> {}));
        calls.put("close an effect", effect::close);
        calls.put("close", other::close);

        graph.batch(() -> calls.forEach((name, call) -> assertThatIllegalStateException()
                .as(name)
                .isThrownBy(call)
                .withMessageContaining("post")
                .withMessageMatching("(?s).*([bB]ridge|toSignal).*")));

        assertThat(other.isClosed()).isFalse();
        there.set(2);
        assertThat(there.get()).isEqualTo(2);
    }

    @Test
    void computedThatReadsAnotherGraphFailsEvenIfThatSignalIsConstant() {
        Signal<Integer> constant = other.constant(1);

        assertThatIllegalStateException().isThrownBy(graph.computed(there::get)::get);
        assertThatIllegalStateException().isThrownBy(graph.computed(constant::get)::get);
    }

    @Test
    void effectThatWritesAnotherGraphIsReported() {
        graph.effect(() -> there.set(1));

        assertThat(graphs.takeError()).isInstanceOf(IllegalStateException.class).hasMessageContaining("post");
        assertThat(there.get()).isZero();
    }

    @Test
    void postToAnotherGraphTakesEffectAfterTheTurn() {
        other.effect(() -> log.add("there " + there.get()));
        graph.effect(() -> log.add("here " + here.get()));
        log.clear();

        graph.batch(() -> {
            other.post(() -> {
                assertGraphIsFree();
                there.set(1);
            });
            here.set(1);
        });

        assertThat(log).containsExactly("here 1", "there 1");
    }

    @Test
    void observationOfAnotherGraphCanBeReadInATurn() {
        there.set(5);
        Observation<Integer> observation = other.observe(there);

        assertThat(graph.computed(observation::value).get()).isEqualTo(5);
    }

    @Test
    void updateHandlerMayCallAnotherGraphDirectly() {
        graph.observe(here).onUpdate(update -> there.set(here.get()));

        here.set(3);

        assertThat(there.get()).isEqualTo(3);
    }

    @Test
    void bridgeCarriesValuesBetweenGraphs() {
        Signal<Integer> copy = StreamSignals.toSignal(other, StreamSignals.toPublisher(here));

        here.set(4);

        assertThat(copy.get()).isEqualTo(4);
    }

    @Test
    void graphsThatPostToEachOtherFromTwoThreadsLoseNothing() {
        WritableSignal<Integer> heardHere = graph.signal(0);
        WritableSignal<Integer> heardThere = other.signal(0);
        graph.effect(() -> {
            here.get();
            other.post(() -> heardThere.update(x -> x + 1));
        });
        other.effect(() -> {
            there.get();
            graph.post(() -> heardHere.update(x -> x + 1));
        });

        ThreadsTest.inParallel(2, 1_000, thread -> (thread == 0 ? here : there).update(x -> x + 1));

        Background.awaitUntil(() -> heardHere.get() == 1_001 && heardThere.get() == 1_001);
    }

    @Test
    void longExchangeOfPostsUsesConstantStack() {
        graph.effect(() -> {
            int count = here.get();
            other.post(() -> there.set(count));
        });
        other.effect(() -> {
            int count = there.get();
            if (count > 0 && count < 10_000) {
                graph.post(() -> here.set(count + 1));
            }
        });

        DepthTest.onSmallStack(() -> here.set(1));

        Background.awaitUntil(() -> there.get() == 10_000);
    }
}
