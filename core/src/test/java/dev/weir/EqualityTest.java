package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** What counts as a change. */
class EqualityTest extends GraphFixture {
    @Test
    void equalWriteKeepsTheOldValueAndWakesNobody() {
        List<Integer> first = new ArrayList<>(List.of(1));
        WritableSignal<List<Integer>> list = graph.signal(first);
        List<List<Integer>> seen = valuesOf(list);

        list.set(List.of(1));
        list.update(ArrayList::new);

        assertThat(list.get()).isSameAs(first);
        assertThat(seen).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void equalResultKeepsTheOldValueAndWakesNobody(boolean observed) {
        WritableSignal<Integer> number = graph.signal(1);
        Signal<List<Integer>> parity = number.map(x -> List.of(x % 2));
        Signal<Integer> reader = parity.map(x -> counted(x.get(0)));
        observeIf(observed, reader);
        List<Integer> first = parity.get();
        assertThat(reader.get()).isEqualTo(1);

        number.set(3);

        assertThat(reader.get()).isEqualTo(1);
        assertThat(parity.get()).isSameAs(first);
        assertThat(runs).hasValue(1);
    }

    @Test
    void equalResultOnOneBranchDoesNotHideAChangeOnAnother() {
        WritableSignal<Integer> number = graph.signal(1);
        List<Integer> seen = valuesOf(number.map(x -> 0).combine(number.map(x -> x), Integer::sum));

        number.set(2);

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void identityTellsEqualObjectsApart() {
        List<Integer> first = new ArrayList<>();
        WritableSignal<List<Integer>> list = graph.signal(first, Equality.identity());
        List<List<Integer>> seen = valuesOf(list);

        list.set(first);
        assertThat(seen).hasSize(1);

        list.set(new ArrayList<>());
        assertThat(seen).hasSize(2);
    }

    @Test
    void neverMakesEveryWriteAndEveryResultAChange() {
        WritableSignal<String> text = graph.signal("a", Equality.never());
        List<String> seen = valuesOf(graph.computed(text::get, Equality.never()));

        text.set("a");
        graph.batch(() -> {
            text.set("b");
            text.set("a");
        });

        assertThat(seen).containsExactly("a", "a", "a");
    }

    @Test
    void byComparesKeys() {
        WritableSignal<String> text = graph.signal("one", Equality.by(String::length));
        List<String> seen = valuesOf(text);

        text.set("two");
        text.set("three");

        assertThat(seen).containsExactly("one", "three");
    }

    @Test
    void withinComparesWithTheValueThatWasKeptSoSmallStepsAddUp() {
        WritableSignal<Double> level = graph.signal(0.0, Equality.within(1.0));
        WritableSignal<Double> exact = graph.signal(0.0);
        List<Double> written = valuesOf(level);
        List<Double> derived = valuesOf(graph.computed(exact::get, Equality.within(1.0)));

        for (double value : new double[] {0.75, 1.5, 2.25, 0.25}) {
            level.set(value);
            exact.set(value);
        }

        assertThat(written).containsExactly(0.0, 1.5, 0.25);
        assertThat(derived).containsExactly(0.0, 1.5, 0.25);
    }

    @Test
    void withinHandlesValuesThatHaveNoDistance() {
        WritableSignal<Double> level = graph.signal(0.0, Equality.within(1.0));
        List<Double> seen = valuesOf(level);

        for (Double value : Arrays.asList(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, null, 0.0)) {
            level.set(value);
            level.set(value);
        }

        assertThat(seen)
                .containsExactly(0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, null, 0.0);
    }

    @Test
    void byTreatsNullAsAValueWithNoKey() {
        WritableSignal<String> text = graph.signal(null, Equality.by(String::length));
        List<String> seen = valuesOf(text);

        text.set(null);
        text.set("a");
        text.set(null);

        assertThat(seen).containsExactly(null, "a", null);
    }

    @Test
    void equalityIsGivenTheOldValueAndThenTheNew() {
        WritableSignal<Integer> highest = graph.signal(5, (old, next) -> next <= old);

        highest.set(3);
        assertThat(highest.get()).isEqualTo(5);

        highest.set(7);
        assertThat(highest.get()).isEqualTo(7);
    }

    @Test
    void equalityOnlyEverSeesReadyValues() {
        WritableSignal<String> text = graph.pendingSignal();
        List<Outcome<String>> seen = outcomesOf(graph.computed(text::get, (x, y) -> x.length() == y.length()));

        text.set("a");
        text.fail(boom);
        text.set("b");

        assertThat(seen).containsExactly(pending(), ready("a"), failed(boom), ready("b"));
    }

    @Test
    void equalityRunsUntracked() {
        WritableSignal<Integer> tolerance = graph.signal(0);
        Equality<Integer> close = (x, y) -> Math.abs(x - y) <= tolerance.get();
        WritableSignal<Integer> source = graph.signal(0);
        WritableSignal<Integer> target = graph.signal(0, close);
        Signal<Integer> copy = graph.computed(() -> counted(source.get()), close);
        graph.effect(() -> target.set(counted(copy.get())));
        source.set(1);
        runs.set(0);

        tolerance.set(5);

        assertThat(target.get()).isEqualTo(1);
        assertThat(runs).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void valueChangedBackWithinATurnWakesNobody(boolean observed) {
        List<Integer> first = List.of(1);
        WritableSignal<List<Integer>> list = graph.signal(first);
        Signal<Integer> size = list.map(x -> counted(x.size()));
        observeIf(observed, size);
        assertThat(size.get()).isEqualTo(1);

        graph.batch(() -> {
            list.set(List.of());
            list.set(List.of(1, 2));
            list.set(new ArrayList<>(first));
        });

        assertThat(size.get()).isEqualTo(1);
        assertThat(list.get()).isSameAs(first);
        assertThat(runs).hasValue(1);
    }

    @Test
    void computedThatReadTheValueInBetweenRunsAgainButItsReadersDoNot() {
        WritableSignal<String> text = graph.signal("a");
        Signal<String> upper = text.map(x -> logged("upper " + x, x.toUpperCase(Locale.ROOT)));
        List<String> seen = valuesOf(upper.map(x -> counted(x)));

        graph.batch(() -> {
            text.set("b");
            assertThat(upper.get()).isEqualTo("B");
            text.set("a");
        });

        assertThat(upper.get()).isEqualTo("A");
        assertThat(seen).containsExactly("A");
        assertThat(runs).hasValue(1);
    }

    @Test
    void readerOfTheValueInBetweenIsNotFooledByALaterWrite() {
        WritableSignal<String> text = graph.signal("a");
        Signal<String> copy = text.map(x -> x);
        graph.batch(() -> {
            text.set("b");
            assertThat(copy.get()).isEqualTo("b");
            text.set("a");
        });

        text.set("c");

        assertThat(copy.get()).isEqualTo("c");
    }

    @Test
    void effectThatReadTheValueInBetweenRunsAgain() {
        WritableSignal<String> text = graph.signal("a");
        List<String> before = valuesOf(text);
        graph.effect(() -> {
            if (text.get().equals("b")) {
                text.set("a");
            }
        });
        List<String> after = valuesOf(text);

        text.set("b");

        assertThat(before).containsExactly("a", "b", "a");
        assertThat(after).containsExactly("a");
    }

    @Test
    void toleranceDoesNotKeepAValueThatWasChangedBack() {
        WritableSignal<Double> exact = graph.signal(0.0);
        Signal<Double> rough = graph.computed(exact::get, Equality.within(1.0));
        List<Double> seen = valuesOf(rough);
        exact.set(0.75);

        graph.batch(() -> {
            exact.set(1.5);
            assertThat(rough.get()).isEqualTo(1.5);
            exact.set(0.75);
        });

        assertThat(rough.get()).isEqualTo(0.0);
        assertThat(seen).containsExactly(0.0);
    }

    @Test
    void failureClearedWithinATurnWakesNobody() {
        WritableSignal<Integer> number = graph.signal(1);
        List<Integer> seen = valuesOf(number);

        graph.batch(() -> {
            number.fail(boom);
            number.set(1);
        });

        assertThat(seen).containsExactly(1);
    }

    @Test
    void subscriberWithoutDemandIsNotSentAValueThatWasChangedBack() {
        WritableSignal<Double> exact = graph.signal(0.0);
        Signal<Double> rough = graph.computed(exact::get, Equality.within(1.0));
        TestSubscriber<Double> subscriber = subscribe(rough, 1);
        exact.set(0.75);

        graph.batch(() -> {
            exact.set(1.5);
            assertThat(rough.get()).isEqualTo(1.5);
            exact.set(0.75);
        });
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(0.0);
    }

    @Test
    void signalsThatOnlyPassAValueOnHideNoChangeOfIt() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>(), Equality.identity());
        Signal<List<Integer>> passedOn =
                graph.signal(0).bind(x -> list).keepLast().orElse(null);
        List<Outcome<List<Integer>>> seen = outcomesOf(passedOn);
        List<Integer> next = new ArrayList<>();

        list.set(next);

        assertThat(passedOn.get()).isSameAs(next);
        assertThat(seen).hasSize(2);
    }

    @Test
    void readerOfAComputedThatWasLeftOnTheValueInBetweenDoesNotRun() {
        WritableSignal<String> text = graph.signal("a");
        Signal<String> copy = text.map(x -> x);
        Signal<String> reader = copy.map(x -> counted(x));
        assertThat(reader.get()).isEqualTo("a");

        graph.batch(() -> {
            text.set("b");
            assertThat(copy.get()).isEqualTo("b");
            text.set("a");
        });

        assertThat(reader.get()).isEqualTo("a");
        assertThat(runs).hasValue(1);
    }

    @Test
    void withinIncludesItsToleranceWhichMayBeZero() {
        assertThat(Equality.within(0.5).equal(1.0, 1.5)).isTrue();
        assertThat(Equality.within(0).equal(1.0, 1.0)).isTrue();
        assertThat(Equality.within(0).equal(1.0, Math.nextUp(1.0))).isFalse();
    }
}
