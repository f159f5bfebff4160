package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Computeds are lazy, memoised and free of glitches. */
class ComputedTest extends GraphFixture {
    final WritableSignal<Integer> source = graph.signal(1);

    @Test
    void runsOnlyWhenReadAndOnceForManyWrites() {
        Signal<Integer> doubled = graph.computed(() -> counted(source.get() * 2));
        source.set(2);
        assertThat(runs).hasValue(0);

        assertThat(doubled.get()).isEqualTo(4);
        source.set(3);
        source.set(4);
        assertThat(runs).hasValue(1);

        assertThat(doubled.get()).isEqualTo(8);
        assertThat(runs).hasValue(2);
    }

    @Test
    void keepsItsValueThroughReadsAndUnrelatedWrites() {
        Signal<Object> token = graph.computed(() -> new int[] {source.get()});
        Object first = token.get();

        graph.signal(0).set(1);

        assertThat(token.get()).isSameAs(first);
        assertThat(token.peek()).isSameAs(first);
    }

    @Test
    void observedComputedDoesNotRunOnAWriteUntilItIsPulled() {
        Signal<Integer> doubled = source.map(x -> counted(x * 2));
        keepObserved(doubled);

        graph.batch(() -> {
            source.set(2);
            source.set(3);
            assertThat(runs).hasValue(1);
        });

        assertThat(runs).hasValue(2);
    }

    @Test
    void keepsItsValueWhileObserversComeAndGo() {
        Signal<Integer> doubled = source.map(x -> counted(x * 2));
        assertThat(doubled.get()).isEqualTo(2);

        keepObserved(doubled).close();
        keepObserved(doubled).close();

        assertThat(doubled.get()).isEqualTo(2);
        assertThat(runs).hasValue(1);
    }

    @Test
    void catchesUpOnWritesMadeWhileItWasNotObserved() {
        Signal<Integer> end = source.map(x -> x * 2).map(x -> x + 1);
        keepObserved(end).close();
        source.set(2);

        List<Integer> seen = valuesOf(end);
        source.set(3);

        assertThat(seen).containsExactly(5, 7);
    }

    @Test
    void staleComputedThatLosesItsObserverIsStillFreshWhenRead() {
        Signal<Integer> end = source.map(x -> x * 2).map(x -> x + 1);
        Effect observer = keepObserved(end);

        graph.batch(() -> {
            source.set(2);
            observer.close();
        });

        assertThat(end.get()).isEqualTo(5);
    }

    @Test
    void diamondRunsItsJoinOnceWithValuesThatHoldTogether() {
        Signal<Integer> near = source.map(x -> x * 10);
        Signal<Integer> far = source.map(x -> x).map(x -> x).map(x -> x * 100);
        keepObserved(graph.computed(() -> log.add(source.get() + " " + far.get() + " " + near.get())));

        source.set(2);
        source.set(3);

        assertThat(log).containsExactly("1 100 10", "2 200 20", "3 300 30");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void diamondsInSeriesCostOneRunEach(boolean observed) {
        Signal<Integer> end = source;
        for (int i = 0; i < 40; i++) {
            end = end.map(x -> x + 1).combine(end.map(x -> x - 1), (up, down) -> counted((up + down) / 2));
        }
        observeIf(observed, end);
        assertThat(end.get()).isEqualTo(1);

        source.set(2);

        assertThat(end.get()).isEqualTo(2);
        assertThat(runs).hasValue(80);
    }

    @Test
    void branchThatBecomesObservedInTheMiddleOfATurnIsFresh() {
        Signal<Integer> other = source.map(x -> x * 100).map(x -> x + 1);
        assertThat(other.get()).isEqualTo(101);
        List<Integer> seen = valuesOf(graph.computed(() -> source.get() == 1 ? 0 : other.get()));

        source.set(2);
        source.set(3);

        assertThat(seen).containsExactly(0, 201, 301);
    }

    @Test
    void functionsOfMapAndCombineMayReadOtherSignalsAndSeeThemFresh() {
        Signal<Integer> tenfold = source.map(x -> x * 10);
        List<Integer> mapped = valuesOf(source.map(x -> x + tenfold.get()));
        List<Integer> combined = valuesOf(source.combine(source, (x, y) -> x + y + tenfold.get()));

        source.set(2);

        assertThat(mapped).containsExactly(11, 22);
        assertThat(combined).containsExactly(12, 24);
    }

    @Test
    void nullIsAnOrdinaryValue() {
        WritableSignal<String> text = graph.signal(null);
        Signal<String> copy = text.map(x -> counted(x));
        List<String> seen = valuesOf(copy);

        text.set(null);
        text.set("a");
        text.update(x -> null);

        assertThat(seen).containsExactly(null, "a", null);
        assertThat(runs).hasValue(3);
        assertThat(copy.outcome().get()).isEqualTo(ready(null));
        assertThat(copy.orElse("fallback").get()).isNull();
        assertThat(copy.keepLast().get()).isNull();
        assertThat(graph.<String>constant(null).get()).isNull();
        assertThat(graph.<String>pendingSignal().orElse(null).get()).isNull();
    }

    @Test
    void nullEndsAWait() {
        WritableSignal<String> text = graph.pendingSignal();
        List<Outcome<String>> seen = outcomesOf(text);

        text.set(null);

        assertThat(seen).containsExactly(pending(), ready(null));
    }

    @Test
    void readonlyViewFollowsItsSignalAndCannotBeCastBack() {
        Signal<Integer> view = source.asReadonly();
        List<Outcome<Integer>> seen = outcomesOf(view);

        source.set(2);
        source.fail(boom);

        assertThat(seen).containsExactly(ready(1), ready(2), failed(boom));
        assertThat(view).isNotInstanceOf(WritableSignal.class);
        assertThat(view.graph()).isSameAs(graph);
    }

    @Test
    void namedReturnsTheSameSignalAsItsOwnType() {
        WritableSignal<Integer> named = source.named("source");
        LateSignal<Integer> late = graph.<Integer>late().named("late");
        ExpertNode<Integer> expert = graph.expert(() -> 1).named("expert");

        assertThat(named).isSameAs(source);
        assertThat(List.of(named, late, expert)).allMatch(signal -> signal.graph() == graph);
    }
}
