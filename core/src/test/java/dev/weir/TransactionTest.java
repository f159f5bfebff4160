package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.subscriber.TestSubscriber;

/** Writes that are undone together. */
class TransactionTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(1);
    final WritableSignal<Integer> b = graph.signal(10);
    final Signal<Integer> sum = a.combine(b, Integer::sum);

    @Test
    void commitsItsWritesAsOneTurn() {
        List<Integer> seen = valuesOf(sum);

        graph.transaction(() -> {
            a.set(2);
            b.set(20);
        });

        assertThat(seen).containsExactly(11, 22);
    }

    @Test
    void bodyThatThrowsIsUndoneAndSeenByNobody() {
        List<Integer> seen = valuesOf(sum);
        TestSubscriber<Integer> subscriber = subscribe(sum);
        Observation<Integer> observation = graph.observe(sum);
        observation.onUpdate(update -> runs.incrementAndGet());

        assertThatThrownBy(() -> graph.transaction(() -> {
                    a.set(2);
                    a.update(x -> x + 1);
                    b.set(20);
                    assertThat(sum.get()).isEqualTo(23);
                    assertThat(Background.call(observation::value).join()).isEqualTo(11);
                    throw boom;
                }))
                .isSameAs(boom);

        assertThat(List.of(a.get(), b.get(), sum.get())).containsExactly(1, 10, 11);
        assertThat(seen).containsExactly(11);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(11);
        assertThat(runs).hasValue(1);
    }

    @Test
    void restoresPendingAndFailedStates() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        b.fail(boom);

        undone(() -> {
            waiting.set(1);
            b.set(1);
            a.fail(new IOException());
        });

        assertThat(waiting.outcome().get()).isEqualTo(pending());
        assertThat(b.outcome().get()).isEqualTo(failed(boom));
        assertThat(a.get()).isEqualTo(1);
    }

    @Test
    void innerTransactionIsUndoneAlone() {
        List<Integer> seen = valuesOf(sum);

        graph.transaction(() -> {
            a.set(2);
            undone(() -> {
                a.set(3);
                b.set(30);
                assertThat(sum.get()).isEqualTo(33);
            });
            assertThat(sum.get()).isEqualTo(12);
        });

        assertThat(seen).containsExactly(11, 12);
    }

    @Test
    void outerTransactionUndoesInnerOnesThatCommittedAndBatchesThatThrew() {
        List<Integer> seen = valuesOf(sum);

        undone(() -> {
            graph.transaction(() -> a.set(2));
            assertThatThrownBy(() -> graph.batch(() -> {
                        b.set(20);
                        throw boom;
                    }))
                    .isSameAs(boom);
            assertThat(sum.get()).isEqualTo(22);
        });

        assertThat(sum.get()).isEqualTo(11);
        assertThat(seen).containsExactly(11);
    }

    @Test
    void earlierWritesOfTheBatchSurviveEvenIfTheTransactionChangedThemBack() {
        List<Integer> seen = valuesOf(sum);

        graph.batch(() -> {
            a.set(2);
            undone(() -> {
                a.set(1);
                assertThat(sum.get()).isEqualTo(11);
            });
        });

        assertThat(seen).containsExactly(11, 12);
    }

    @Test
    void valueChangedBackAroundAnUndoneTransactionWakesNobody() {
        List<Integer> seen = valuesOf(a);

        graph.batch(() -> {
            a.set(2);
            undone(() -> a.set(3));
            a.set(1);
        });

        assertThat(seen).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void dependenciesGoBackToTheBranchFromBefore(boolean observed) {
        WritableSignal<Boolean> useA = graph.signal(true);
        Signal<Integer> picked = graph.computed(() -> counted(useA.get() ? a.get() : b.get()));
        observeIf(observed, picked);
        assertThat(picked.get()).isEqualTo(1);

        undone(() -> {
            useA.set(false);
            assertThat(picked.get()).isEqualTo(10);
        });
        a.set(2);
        assertThat(picked.get()).isEqualTo(2);

        runs.set(0);
        b.set(20);
        assertThat(picked.get()).isEqualTo(2);
        assertThat(runs).hasValue(0);
    }

    @Test
    void computedFirstReadInsideIsNotFooledByTheNextWrite() {
        undone(() -> {
            a.set(2);
            assertThat(sum.get()).isEqualTo(12);
        });

        a.set(3);

        assertThat(sum.get()).isEqualTo(13);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void toleranceDoesNotKeepAnUndoneValue(boolean observed) {
        WritableSignal<Double> exact = graph.signal(0.0);
        Signal<Double> rough = graph.computed(exact::get, Equality.within(1.0));
        observeIf(observed, rough);
        assertThat(rough.get()).isEqualTo(0.0);
        exact.set(0.75);

        undone(() -> {
            exact.set(1.5);
            assertThat(rough.get()).isEqualTo(1.5);
        });

        assertThat(rough.get()).isEqualTo(0.0);
    }

    @Test
    void undoneWriteToASignalThatIsNeverEqualWakesNobody() {
        WritableSignal<Integer> always = graph.signal(1, Equality.never());
        List<Integer> seen = valuesOf(always);

        undone(() -> always.set(2));

        assertThat(seen).containsExactly(1);
    }

    @Test
    void effectCreatedInsideFirstRunsAtTheEndOfTheTurn() {
        graph.transaction(() -> {
            a.set(2);
            graph.effect(() -> log.add("saw " + a.get()));
            a.set(3);
        });

        assertThat(log).containsExactly("saw 3");
    }

    @Test
    void consumersCreatedInsideNeverSeeUndoneValues() {
        List<Integer> seen = new ArrayList<>();

        undone(() -> {
            a.set(99);
            graph.effect(() -> seen.add(a.get()));
            graph.watch(() -> seen.add(a.get()), Watch::run);
            graph.observe(a).onUpdate(update -> {
                if (update instanceof Update.Initialized<Integer> first) {
                    seen.add(first.value());
                }
            });
            Flux.from(StreamSignals.toPublisher(a)).subscribe(seen::add);
        });

        assertThat(seen).containsOnly(1);
    }

    @Test
    void effectMayUndoItsOwnWrites() {
        List<Integer> seen = valuesOf(b);
        graph.effect(() -> {
            int next = a.get();
            undone(() -> b.set(next));
            log.add("ran " + next);
        });

        a.set(2);

        assertThat(log).containsExactly("ran 1", "ran 2");
        assertThat(seen).containsExactly(10);
    }

    @Test
    void effectKeepsDependingOnWhatItReadInAnUndoneTransaction() {
        graph.effect(() -> undone(() -> log.add("saw " + sum.get())));

        a.set(2);
        a.set(3);

        assertThat(log).containsExactly("saw 11", "saw 12", "saw 13");
    }

    @Test
    void effectThatTriesAWriteReadsTheResultAndUndoesItSettles() {
        graph.effect(() -> {
            int attempt = counted(a.get());
            undone(() -> {
                b.set(-attempt);
                assertThat(sum.get()).isZero();
            });
        });

        a.set(2);

        assertThat(graphs.errors()).isEmpty();
        assertThat(runs).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, Long.MAX_VALUE})
    void undoneFailureOrFreezeEndsNoSubscription(long demand) {
        TestSubscriber<Integer> subscriber = subscribe(sum, demand);

        undone(() -> {
            a.fail(boom);
            assertThatThrownBy(sum::get).isSameAs(boom);
        });
        undone(() -> {
            a.freeze();
            b.freeze();
            assertThat(sum.get()).isEqualTo(11);
        });
        a.set(2);
        subscriber.request(1);

        assertThat(subscriber.isTerminated()).isFalse();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(11, 12);
    }

    @Test
    void cleanupOfAnEffectClosedInsideSeesNoUndoneValueAndKeepsItsWrites() {
        Effect effect = graph.effect(() -> graph.onCleanup(() -> b.set(a.get() * 100)));

        undone(() -> {
            a.set(2);
            effect.close();
        });

        assertThat(b.get()).isEqualTo(100);
    }

    @Test
    void aSignalThatWasReadOnlyInAnUndoneTransactionIsNoDependency() {
        WritableSignal<Boolean> detailed = graph.signal(false);
        WritableSignal<String> detail = graph.signal("a");
        Signal<String> text = graph.computed(() -> counted(detailed.get() ? detail.get() : "short"));
        keepObserved(text);
        undone(() -> {
            detailed.set(true);
            text.get();
        });
        runs.set(0);

        detail.set("b");

        assertThat(text.get()).isEqualTo("short");
        assertThat(runs).hasValue(0);
    }
}
