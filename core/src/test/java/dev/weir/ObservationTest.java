package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Keeping a signal up to date and hearing of its updates. */
class ObservationTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(1);
    final Signal<Integer> doubled = number.map(x -> counted(x * 2));
    final List<Update<Integer>> updates = new CopyOnWriteArrayList<>();

    static Update<Integer> initialized(Integer value) {
        return new Update.Initialized<>(value);
    }

    static Update<Integer> changed(Integer from, Integer to) {
        return new Update.Changed<>(from, to);
    }

    @Test
    void keepsItsSignalUpToDateUntilClosedAndThenKeepsTheLastValue() {
        Observation<Integer> observation = graph.observe(doubled);
        number.set(2);
        assertThat(runs).hasValue(2);

        observation.close();
        observation.close();
        number.set(3);

        assertThat(runs).hasValue(2);
        assertThat(observation.value()).isEqualTo(4);
    }

    @Test
    void valueThrowsAsTheSignalWouldAndOutcomeDoesNot() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        IOException checked = new IOException();
        Observation<Integer> observation = graph.observe(waiting);
        assertThatThrownBy(observation::value).isInstanceOf(PendingException.class);
        assertThat(observation.outcome()).isEqualTo(pending());

        waiting.fail(checked);
        assertThatThrownBy(observation::value)
                .isInstanceOf(FailedSignalException.class)
                .hasCause(checked);
        assertThat(observation.outcome()).isEqualTo(failed(checked));

        waiting.set(null);
        assertThat(observation.value()).isNull();
    }

    @Test
    void handlerGetsTheFirstValueAndThenEachTurnsChange() {
        graph.observe(doubled).onUpdate(updates::add);

        number.set(2);
        graph.batch(() -> {
            number.set(3);
            number.set(4);
        });
        undone(() -> {
            number.set(99);
            doubled.get();
        });

        assertThat(updates).containsExactly(initialized(2), changed(2, 4), changed(4, 8));
    }

    @Test
    void handlerAddedLaterStartsFromTheCurrentValue() {
        Observation<Integer> observation = graph.observe(number);
        observation.onUpdate(update -> log.add("first"));
        number.set(2);

        observation.onUpdate(updates::add);
        number.set(3);

        assertThat(updates).containsExactly(initialized(2), changed(2, 3));
        assertThat(log).hasSize(3);
    }

    @Test
    void pendingSignalGivesNoUpdateAndAFailureIsNotTheEnd() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        graph.observe(waiting).onUpdate(updates::add);
        assertThat(updates).isEmpty();

        waiting.set(1);
        waiting.fail(boom);
        waiting.set(1);
        waiting.set(2);

        assertThat(updates)
                .hasSize(4)
                .startsWith(initialized(1), new Update.Failed<>(boom))
                .endsWith(changed(1, 2));
    }

    @Test
    void invalidationIsTheLastUpdate() {
        WritableSignal<Integer> key = graph.signal(1);
        AtomicReference<Signal<Integer>> inner = new AtomicReference<>();
        key.bind(k -> {
                    inner.set(number.map(x -> x * k));
                    return inner.get();
                })
                .get();
        Observation<Integer> observation = graph.observe(inner.get());
        observation.onUpdate(updates::add);

        key.set(2);
        number.set(5);

        assertThat(updates).containsExactly(initialized(1), new Update.Invalidated<>());
        assertThatIllegalStateException().isThrownBy(observation::value).withMessageContaining("invalid");
    }

    @Test
    void seesOnlyTheValueThatEffectsSettleOn() {
        graph.observe(number).onUpdate(updates::add);
        graph.effect(() -> number.set(Math.min(number.get(), 10)));

        number.set(50);

        assertThat(updates).containsExactly(initialized(1), changed(1, 10));
    }

    @Test
    void handlerMayWriteAndUpdatesStayInOrderOnConstantStack() {
        graph.observe(number).onUpdate(update -> {
            if (number.get() < 5_000) {
                number.update(x -> x + 1);
            }
            runs.incrementAndGet();
            if (update instanceof Update.Changed<Integer> change) {
                assertThat(change.newValue()).isEqualTo(runs.get());
            }
        });

        assertThat(runs).hasValue(5_000);
    }

    @Test
    void handlerThatClosesItsObservationHearsNoMore() {
        Observation<Integer> observation = graph.observe(number);
        observation.onUpdate(update -> {
            updates.add(update);
            if (update instanceof Update.Changed) {
                number.set(3);
                observation.close();
            }
        });

        number.set(2);

        assertThat(updates).containsExactly(initialized(1), changed(1, 2));
    }

    @Test
    void updatesFromManyThreadsFormOneUnbrokenChain() {
        List<Update<Integer>> received = Collections.synchronizedList(new ArrayList<>());
        Observation<Integer> observation = graph.observe(number);
        observation.onUpdate(received::add);

        ThreadsTest.inParallel(4, 500, thread -> number.update(x -> x + 1));

        Background.awaitUntil(() ->
                received.get(received.size() - 1) instanceof Update.Changed<Integer> last && last.newValue() == 2_001);
        int previous = 1;
        for (Update<Integer> update : received.subList(1, received.size())) {
            Update.Changed<Integer> change = (Update.Changed<Integer>) update;
            assertThat(change.oldValue()).isEqualTo(previous);
            previous = change.newValue();
        }
    }

    @Test
    void observationCreatedInAnUndoneTransactionNeverShowsItsValuesToAnotherThread() {
        undone(() -> {
            number.set(99);
            Observation<Integer> observation = graph.observe(number);
            assertThat(Background.call(observation::outcome).join()).isNotEqualTo(ready(99));
        });
    }

    @Test
    void handlerLivesAsLongAsItsObservationWhoeverAddedIt() {
        Observation<Integer> observation = graph.observe(number);
        graph.scope(() -> observation.onUpdate(updates::add)).close();

        number.set(2);

        assertThat(updates).containsExactly(initialized(1), changed(1, 2));
    }

    @Test
    void closedObservationRefusesAHandler() {
        Observation<Integer> observation = graph.observe(number.named("count"));
        observation.close();

        assertThatIllegalStateException()
                .isThrownBy(() -> observation.onUpdate(updates::add))
                .withMessageContainingAll("count", "closed");
    }

    @Test
    void blockedHandlerHoldsUpNoWriterAndEndsOnTheLastValue() {
        CountDownLatch release = new CountDownLatch(1);
        graph.observe(number).onUpdate(update -> {
            updates.add(update);
            if (update.equals(changed(1, 2))) {
                Background.await(release);
            }
        });
        Background<Void> blocked = Background.run(() -> number.set(2));
        Background.awaitUntil(() -> updates.size() == 2);

        IntStream.rangeClosed(3, 5_000).forEach(number::set);
        release.countDown();

        blocked.join();
        Background.awaitUntil(() ->
                updates.get(updates.size() - 1) instanceof Update.Changed<Integer> last && last.newValue() == 5_000);
        assertThat(updates)
                .startsWith(initialized(1), changed(1, 2), changed(2, 3))
                .hasSizeLessThan(5_000);
    }

    @Test
    void observingASignalFromItsOwnFunctionIsACycle() {
        AtomicReference<Signal<Integer>> self = new AtomicReference<>();
        self.set(graph.computed(() -> graph.observe(self.get()).value()));

        assertThatIllegalStateException().isThrownBy(self.get()::get).withMessageContaining(" -> ");
    }

    @Test
    void observationCreatedInATransactionShowsItsOwnThreadTheFreshValue() {
        AtomicReference<Observation<Integer>> observation = new AtomicReference<>();

        undone(() -> {
            number.set(5);
            observation.set(graph.observe(doubled));
            assertThat(observation.get().value()).isEqualTo(10);
        });

        assertThat(observation.get().value()).isEqualTo(2);
    }

    @Test
    void lastTurnBeforeTheGraphClosesReachesTheHandler() {
        Observation<Integer> observation = graph.observe(number);
        observation.onUpdate(updates::add);

        try (HeldTurn held = HeldTurn.of(graph)) {
            graph.post(() -> number.set(2));
            graph.post(graph::close);
        }

        assertThat(observation.value()).isEqualTo(2);
        assertThat(updates).containsExactly(initialized(1), changed(1, 2));
    }

    @Test
    void anEqualityThatThrowsForAHandlerIsReported() {
        WritableSignal<Integer> fussy = graph.signal(1, (a, b) -> {
            if (runs.incrementAndGet() == 2) {
                throw boom;
            }
            return a.equals(b);
        });
        graph.observe(fussy).onUpdate(update -> {});

        fussy.set(2);

        assertThat(graphs.takeErrors()).containsExactly(boom);
    }
}
