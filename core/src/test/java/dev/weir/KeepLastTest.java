package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bridging the gaps in which a signal is pending. */
class KeepLastTest extends GraphFixture {
    final WritableSignal<Integer> never = graph.pendingSignal();
    final WritableSignal<Boolean> loading = graph.signal(false);
    final WritableSignal<Integer> answer = graph.signal(1);
    final Signal<Integer> kept =
            graph.computed(() -> loading.get() ? never.get() : answer.get()).keepLast();

    @Test
    void isPendingUntilThereIsSomethingToKeep() {
        loading.set(true);
        List<Outcome<Integer>> seen = outcomesOf(kept);

        loading.set(false);

        assertThat(seen).containsExactly(pending(), ready(1));
    }

    @Test
    void holdsTheLastValueWhileItsInputIsPending() {
        List<Outcome<Integer>> seen = outcomesOf(kept);

        loading.set(true);
        answer.set(2);
        assertThat(kept.get()).isEqualTo(1);
        loading.set(false);

        assertThat(seen).containsExactly(ready(1), ready(2));
    }

    @Test
    void passesAFailureOn() {
        List<Outcome<Integer>> seen = outcomesOf(kept);

        answer.fail(boom);
        answer.set(2);

        assertThat(seen).containsExactly(ready(1), failed(boom), ready(2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void forgetsAValueFromAnUndoneTransaction(boolean observed) {
        observeIf(observed, kept);
        assertThat(kept.get()).isEqualTo(1);
        loading.set(true);

        undone(() -> {
            loading.set(false);
            answer.set(99);
            assertThat(kept.get()).isEqualTo(99);
        });

        assertThat(kept.get()).isEqualTo(1);
    }

    @Test
    void isPendingAgainWhenItsOnlyValueIsUndone() {
        loading.set(true);

        undone(() -> {
            loading.set(false);
            assertThat(kept.get()).isEqualTo(1);
        });

        assertThat(kept.outcome().get()).isEqualTo(pending());
    }

    @Test
    void forgetsAValueThatWasChangedBackWithinATurn() {
        List<Integer> seen = valuesOf(kept);
        loading.set(true);
        answer.set(99);

        graph.batch(() -> {
            loading.set(false);
            assertThat(kept.get()).isEqualTo(99);
            loading.set(true);
        });

        assertThat(kept.get()).isEqualTo(1);
        assertThat(seen).containsExactly(1);
    }

    @Test
    void forgetsAValueThatWasChangedBackWhileAnUnrelatedEffectRuns() {
        WritableSignal<Integer> unrelated = graph.signal(0);
        keepObserved(unrelated);
        List<Integer> seen = valuesOf(kept);
        loading.set(true);
        answer.set(99);

        graph.batch(() -> {
            loading.set(false);
            assertThat(kept.get()).isEqualTo(99);
            loading.set(true);
            unrelated.set(1);
        });

        assertThat(seen).containsExactly(1);
    }

    @Test
    void forgetsAValueThatWasChangedBackWhileNothingObservesIt() {
        assertThat(kept.get()).isEqualTo(1);
        loading.set(true);
        answer.set(99);
        assertThat(kept.get()).isEqualTo(1);

        graph.batch(() -> {
            loading.set(false);
            assertThat(kept.get()).isEqualTo(99);
            loading.set(true);
        });

        assertThat(kept.get()).isEqualTo(1);
    }

    @Test
    void keepsAValueThatAnEffectSawAndAnsweredByReloading() {
        List<Integer> seen = valuesOf(kept);
        loading.set(true);
        answer.set(2);
        graph.effect(() -> {
            if (kept.get() == 2) {
                loading.set(true);
            }
        });

        loading.set(false);

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void forgetsAValueThatWasChangedBackWhileAnUnrelatedEffectWrites() {
        WritableSignal<Integer> unrelated = graph.signal(0);
        WritableSignal<Integer> copy = graph.signal(0);
        graph.effect(() -> copy.set(unrelated.get()));
        List<Integer> seen = valuesOf(kept);
        loading.set(true);
        answer.set(99);

        graph.batch(() -> {
            loading.set(false);
            assertThat(kept.get()).isEqualTo(99);
            loading.set(true);
            unrelated.set(1);
        });

        assertThat(seen).containsExactly(1);
    }

    @Test
    void aValueFromAnEarlierTurnIsKeptAlthoughItIsFirstReadInABatch() {
        WritableSignal<Boolean> known = graph.signal(false);
        Signal<Integer> never = graph.pendingSignal();
        Signal<Integer> sometimes = graph.computed(() -> known.get() ? 1 : never.get());
        Signal<Integer> last = sometimes.keepLast();
        assertThat(last.outcome().get()).isEqualTo(pending());
        known.set(true);

        graph.batch(() -> {
            assertThat(last.get()).isEqualTo(1);
            known.set(false);
            assertThat(last.get()).isEqualTo(1);
        });

        assertThat(last.get()).isEqualTo(1);
    }
}
