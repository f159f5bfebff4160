package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals that are pending or failed. */
class OutcomeTest extends GraphFixture {
    final WritableSignal<Integer> source = graph.<Integer>pendingSignal().named("price");

    @Test
    void readingAPendingSignalThrowsAndNamesIt() {
        assertThatIllegalStateException()
                .isThrownBy(source::get)
                .isInstanceOf(PendingException.class)
                .withMessageContaining("price");
        assertThatThrownBy(source::peek).isInstanceOf(PendingException.class);
    }

    @Test
    void stateSpreadsToWhateverReadsIt() {
        Signal<Integer> end = source.map(x -> x + 1).combine(graph.signal(10), Integer::sum);
        List<Outcome<Integer>> seen = outcomesOf(graph.computed(end::get));

        source.set(1);
        source.fail(boom);
        source.set(2);

        assertThat(seen).containsExactly(pending(), ready(12), failed(boom), ready(13));
    }

    @Test
    void uncheckedFailureIsRethrownAsItIs() {
        Error error = new LinkageError("broken");
        Signal<Integer> derived = source.map(x -> x);

        source.fail(boom);
        assertThatThrownBy(source::get).isSameAs(boom);
        assertThatThrownBy(derived::peek).isSameAs(boom);

        source.fail(error);
        assertThatThrownBy(derived::get).isSameAs(error);
    }

    @Test
    void checkedFailureIsWrappedOnceAndOutcomesHoldTheOriginal() {
        IOException checked = new IOException("disk");
        Signal<Integer> copy = graph.computed(source::get);
        Signal<Integer> derived = graph.computed(copy::get).map(x -> x);

        source.fail(checked);

        for (Signal<Integer> signal : List.of(source, copy, derived)) {
            assertThatThrownBy(signal::get)
                    .isInstanceOf(FailedSignalException.class)
                    .cause()
                    .isSameAs(checked);
            assertThat(signal.outcome().get()).isEqualTo(failed(checked));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void failureIsCachedUntilADependencyChanges(boolean observed) {
        source.set(0);
        Signal<Integer> share = graph.computed(() -> 100 / counted(source.get()));
        observeIf(observed, share);
        Throwable first = catchThrowable(share::get);
        graph.signal(0).set(1);

        assertThatThrownBy(share::get).isInstanceOf(ArithmeticException.class).isSameAs(first);
        assertThat(runs).hasValue(1);

        source.set(4);
        assertThat(share.get()).isEqualTo(25);
    }

    @Test
    void recoveringToTheOldValueIsAChange() {
        source.set(1);
        List<Outcome<Integer>> seen = outcomesOf(source.map(x -> x));

        source.fail(boom);
        source.set(1);

        assertThat(seen).containsExactly(ready(1), failed(boom), ready(1));
    }

    @Test
    void sameFailureAgainIsNoChangeButAnotherIs() {
        RuntimeException other = new RuntimeException("boom");
        source.fail(boom);
        List<Outcome<Integer>> seen = outcomesOf(source);

        source.fail(boom);
        source.fail(other);

        assertThat(seen).containsExactly(failed(boom), failed(other));
    }

    @Test
    void computedThatStaysPendingWakesNobody() {
        WritableSignal<Integer> other = graph.signal(0);
        Signal<Integer> sum = graph.computed(() -> other.get() + source.get());
        graph.effect(() -> {
            runs.incrementAndGet();
            log.add("sum " + sum.get());
        });

        other.set(1);

        assertThat(runs).hasValue(1);
    }

    @Test
    void functionMayCatchAStateAndStillHearsOfRecovery() {
        List<String> seen = valuesOf(graph.computed(() -> {
            try {
                return "value " + source.get();
            } catch (PendingException e) {
                return "waiting";
            } catch (RuntimeException e) {
                return e.getMessage();
            }
        }));

        source.fail(boom);
        source.set(1);

        assertThat(seen).containsExactly("waiting", "boom", "value 1");
    }

    @Test
    void effectWaitsForEachPendingSignalInTurnWithoutAnError() {
        WritableSignal<Integer> second = graph.pendingSignal();
        graph.effect(() -> log.add(source.get() + " " + second.get()));

        source.set(1);
        assertThat(log).isEmpty();
        second.set(2);

        assertThat(log).containsExactly("1 2");
        assertThat(graphs.errors()).isEmpty();
    }

    @Test
    void effectThatMeetsAFailureReportsTheOriginalError() {
        IOException checked = new IOException("disk");
        List<Integer> seen = valuesOf(source);

        source.fail(checked);
        assertThat(graphs.takeError()).isSameAs(checked);

        source.set(1);
        assertThat(seen).containsExactly(1);
    }

    @Test
    void orElseReplacesPendingButNotFailure() {
        List<Outcome<Integer>> seen = outcomesOf(source.orElse(-1));

        source.set(1);
        source.fail(boom);

        assertThat(seen).containsExactly(ready(-1), ready(1), failed(boom));
    }

    @Test
    void updateNeedsAReadyValue() {
        assertThatThrownBy(() -> source.update(x -> counted(1))).isInstanceOf(PendingException.class);
        source.fail(boom);
        assertThatThrownBy(() -> source.update(x -> counted(1))).isSameAs(boom);

        assertThat(runs).hasValue(0);
    }

    @Test
    void failureThatNobodyReadsIsNotReported() {
        source.fail(boom);

        assertThat(source.outcome().get()).isEqualTo(failed(boom));
        assertThat(graphs.errors()).isEmpty();
    }

    @Test
    void outcomeHoldsTheValueThatTheSignalHasWhateverItsEquality() {
        WritableSignal<String> text = graph.signal("one", Equality.by(String::length));
        Signal<Outcome<String>> outcome = text.outcome();
        assertThat(outcome.get()).isEqualTo(ready("one"));

        text.set("three");
        text.set("two");

        assertThat(outcome.get()).isEqualTo(ready(text.get()));
    }

    @Test
    void aPendingReadHasAStackTraceExceptInAComputedWhereItIsControlFlow() {
        Signal<Integer> never = graph.pendingSignal();
        Supplier<Integer> frames = () -> catchThrowable(never::get).getStackTrace().length;

        assertThat(frames.get()).isPositive();
        assertThat(graph.read(frames)).isPositive();
        assertThat(graph.computed(frames).get()).isZero();
    }
}
