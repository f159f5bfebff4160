package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Totals over a list of signals that are kept up by adding and removing. */
class FoldTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(1);
    final WritableSignal<Integer> b = graph.signal(10);
    final WritableSignal<Integer> c = graph.signal(100);
    final Signal<Integer> sum = sumOf(List.of(a, b, c));

    Signal<Integer> sumOf(List<Signal<Integer>> inputs) {
        return graph.fold(
                inputs, 0, (total, x) -> logged("+" + x, total + x), (total, x) -> logged("-" + x, total - x));
    }

    @Test
    void isLazyAndAddsItsInputsInOrder() {
        assertThat(log).isEmpty();

        assertThat(sum.get()).isEqualTo(111);
        assertThat(log).containsExactly("+1", "+10", "+100");
        assertThat(sumOf(List.of()).get()).isZero();
    }

    @Test
    void changeRemovesTheOldValueAndAddsTheNew() {
        List<Integer> seen = valuesOf(sum);
        log.clear();

        b.set(20);

        assertThat(log).containsExactly("-10", "+20");
        assertThat(seen).containsExactly(111, 121);
    }

    @Test
    void batchAppliesOnlyTheNetChanges() {
        List<Integer> seen = valuesOf(sum);
        log.clear();

        graph.batch(() -> {
            a.set(2);
            a.set(3);
            b.set(20);
            b.set(10);
            c.set(200);
        });

        assertThat(log).containsExactlyInAnyOrder("-1", "+3", "-100", "+200");
        assertThat(seen).containsExactly(111, 213);
    }

    @Test
    void changesThatCancelOutWakeNobody() {
        List<Integer> seen = valuesOf(sum);

        graph.batch(() -> {
            a.set(2);
            b.set(9);
        });

        assertThat(seen).containsExactly(111);
    }

    @Test
    void inputsMayRepeatAndShareASource() {
        List<Integer> seen = valuesOf(sumOf(List.of(a, a, a.map(x -> x * 10), a.map(x -> 0))));

        a.set(2);

        assertThat(seen).containsExactly(12, 24);
    }

    @Test
    void staysRightWhileObserversComeAndGo() {
        assertThat(sum.get()).isEqualTo(111);
        a.set(2);
        Effect observer = keepObserved(sum);
        graph.batch(() -> {
            b.set(20);
            observer.close();
        });
        c.set(200);
        assertThat(sum.get()).isEqualTo(222);

        List<Integer> seen = valuesOf(sum);
        b.set(30);

        assertThat(seen).containsExactly(222, 232);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rollsBackWithATransaction(boolean observed) {
        observeIf(observed, sum);
        assertThat(sum.get()).isEqualTo(111);

        graph.batch(() -> {
            c.set(200);
            undone(() -> {
                a.set(2);
                assertThat(sum.get()).isEqualTo(212);
                b.fail(boom);
                assertThatThrownBy(sum::get).isSameAs(boom);
            });
        });
        assertThat(sum.get()).isEqualTo(211);
        a.set(3);

        assertThat(sum.get()).isEqualTo(213);
    }

    @Test
    void inexactTotalIsRestoredExactlyByARollback() {
        WritableSignal<Double> small = graph.signal(0.1);
        WritableSignal<Double> large = graph.signal(0.0);
        Signal<Double> total = graph.fold(List.of(small, large), 0.0, Double::sum, (x, y) -> x - y);
        List<Double> seen = valuesOf(total);

        undone(() -> {
            large.set(1e20);
            assertThat(total.get()).isEqualTo(1e20);
        });

        assertThat(total.get()).isEqualTo(0.1);
        assertThat(seen).containsExactly(0.1);
    }

    @Test
    void totalIsRightOnceInputsStopBeingPendingOrFailed() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        List<Outcome<Integer>> seen = outcomesOf(sumOf(List.of(a, waiting, b)));

        a.set(2);
        waiting.set(1_000);
        b.fail(boom);
        a.fail(boom);
        b.set(20);
        waiting.set(2_000);
        a.set(3);

        assertThat(seen).containsExactly(pending(), ready(1_012), failed(boom), ready(2_023));
    }

    @Test
    void failureShownIsOneThatAnInputStillHas() {
        RuntimeException other = new RuntimeException("other");
        keepObserved(sum);
        a.fail(boom);
        b.fail(other);

        a.set(1);

        assertThatThrownBy(sum::get).isSameAs(other);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void totalIsRightOnceAValueThatAddRefusedHasGone(boolean observed) {
        Signal<Integer> strict = graph.fold(
                List.of(a, b, c),
                0,
                (total, x) -> {
                    throwIf(x < 0, boom);
                    return total + x;
                },
                (total, x) -> total - x);
        observeIf(observed, strict);
        assertThat(strict.get()).isEqualTo(111);

        graph.batch(() -> {
            a.set(2);
            b.set(-1);
            c.set(200);
        });
        assertThatThrownBy(strict::get).isSameAs(boom);
        a.set(3);
        assertThatThrownBy(strict::get).isSameAs(boom);
        b.set(20);

        assertThat(strict.get()).isEqualTo(223);
    }

    @Test
    void totalIsRightAfterRemoveThrew() {
        Signal<Integer> strict = graph.fold(List.of(a, b), 0, Integer::sum, (total, x) -> {
            throwIf(x == 10, boom);
            return total - x;
        });
        keepObserved(strict);

        b.set(20);
        a.set(2);

        assertThat(strict.get()).isEqualTo(22);
    }

    @Test
    void functionsAreUntracked() {
        List<Integer> seen = valuesOf(graph.fold(List.of(a), 0, (total, x) -> total + x + b.get(), (total, x) -> 0));

        b.set(20);

        assertThat(seen).containsExactly(11);
    }

    @Test
    void nullMayBeAnInputOrTheTotal() {
        WritableSignal<String> text = graph.signal(null);
        List<String> seen =
                valuesOf(graph.<String, String>fold(List.of(text), null, (last, x) -> x, (last, x) -> null));

        text.set("a");
        text.set(null);

        assertThat(seen).containsExactly(null, "a", null);
    }

    @Test
    void totalIsRightAfterAnInputIsMutated() {
        WritableSignal<List<String>> list = graph.signal(new ArrayList<>(List.of("a")));
        List<Integer> seen = valuesOf(graph.fold(List.of(list), 0, (n, x) -> n + x.size(), (n, x) -> n - x.size()));

        list.mutate(x -> x.add("b"));

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void subscriberWithoutDemandCostsNoCall() {
        TestSubscriber<Integer> subscriber = subscribe(sum, 1);
        log.clear();

        a.set(2);
        a.set(3);
        assertThat(log).isEmpty();
        subscriber.request(1);

        assertThat(log).containsExactly("-1", "+3");
        assertThat(subscriber.getReceivedOnNext()).containsExactly(111, 113);
    }

    @Test
    void listOfInputsIsCopied() {
        List<Signal<Integer>> inputs = new ArrayList<>(List.of(a, b));
        Signal<Integer> total = sumOf(inputs);

        inputs.clear();

        assertThat(total.get()).isEqualTo(11);
    }

    @Test
    void undoingTheWriteThatBrokeACycleThroughAFoldBringsTheCycleBack() {
        WritableSignal<Boolean> looped = graph.signal(true);
        LateSignal<Integer> total = graph.late();
        Signal<Integer> term =
                graph.computed(() -> looped.get() ? total.get() : 1).cutoff(Equality.natural());
        total.bindTo(graph.fold(List.of(term), 0, Integer::sum, (sum, x) -> sum - x));
        keepObserved(term);
        keepObserved(total);

        Background.run(() -> undone(() -> {
                    looped.set(false);
                    assertThat(total.get()).isEqualTo(1);
                }))
                .join();

        assertThatThrownBy(total::get).hasMessageContaining("cycle");
        looped.set(false);
        assertThat(total.get()).isEqualTo(1);
    }
}
