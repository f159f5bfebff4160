package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** Changing a value in place always counts as a change. */
class MutateTest extends GraphFixture {
    final WritableSignal<List<String>> list = graph.signal(new ArrayList<>());

    @Test
    void wakesComputedsEffectsAndSubscribers() {
        List<Integer> sizes = valuesOf(list.map(List::size));
        List<List<String>> seen = valuesOf(list);
        TestSubscriber<List<String>> subscriber = subscribe(list);

        list.mutate(x -> x.add("a"));
        list.mutate(x -> {});

        assertThat(sizes).containsExactly(0, 1);
        assertThat(seen).hasSize(3);
        assertThat(subscriber.getReceivedOnNext()).hasSize(3);
    }

    @Test
    void reachesAComputedThatNothingObserves() {
        Signal<Integer> size = list.map(List::size);
        assertThat(size.get()).isZero();

        list.mutate(x -> x.add("a"));

        assertThat(size.get()).isEqualTo(1);
    }

    @Test
    void reachesReadersOfTheReadonlyView() {
        Signal<List<String>> view = list.asReadonly();
        List<Integer> sizes = valuesOf(view.map(List::size));
        TestSubscriber<List<String>> subscriber = subscribe(view);

        list.mutate(x -> x.add("a"));

        assertThat(sizes).containsExactly(0, 1);
        assertThat(subscriber.getReceivedOnNext()).hasSize(2);
    }

    @Test
    void reachesUpdateHandlers() {
        Observation<List<String>> observation = graph.observe(list);
        observation.onUpdate(update -> log.add(update.getClass().getSimpleName()));

        list.mutate(x -> x.add("a"));

        assertThat(log).containsExactly("Initialized", "Changed");
    }

    @Test
    void countsWhateverTheEqualitySays() {
        WritableSignal<int[]> cell = graph.signal(new int[1], (x, y) -> true);
        List<Integer> seen = valuesOf(cell.map(x -> x[0]));

        cell.mutate(x -> x[0]++);

        assertThat(seen).containsExactly(0, 1);
    }

    @Test
    void isNotCancelledByWritingTheSameObjectBack() {
        List<String> original = list.get();
        List<Integer> sizes = valuesOf(list.map(List::size));

        graph.batch(() -> {
            list.mutate(x -> x.add("a"));
            list.set(List.of("x", "y", "z"));
            list.set(original);
        });

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void countsAfterAValueThatWasChangedBack() {
        List<String> original = list.get();
        List<Integer> sizes = valuesOf(list.map(List::size));

        graph.batch(() -> {
            list.set(List.of("x", "y", "z"));
            list.set(original);
            list.mutate(x -> x.add("a"));
        });

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void survivesALaterTransactionThatIsUndone() {
        List<Integer> sizes = valuesOf(list.map(List::size));

        graph.batch(() -> {
            list.mutate(x -> x.add("a"));
            undone(() -> list.set(List.of("x", "y")));
        });

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void isRefusedBeforeItsFunctionRunsInATransactionOrABatchInsideOne() {
        Runnable mutation = () -> list.mutate(x -> x.add("a"));

        assertThatIllegalStateException()
                .isThrownBy(() -> graph.transaction(mutation))
                .withMessageContaining("transaction");
        assertThatIllegalStateException().isThrownBy(() -> graph.transaction(() -> graph.batch(mutation)));
        graph.post(mutation);

        assertThat(graphs.takeError()).isInstanceOf(IllegalStateException.class);
        assertThat(list.get()).isEmpty();
    }

    @Test
    void isAllowedInAnEffectThatATransactionWoke() {
        WritableSignal<String> item = graph.signal("a");
        graph.effect(() -> {
            String next = item.get();
            list.mutate(x -> x.add(next));
        });

        graph.transaction(() -> item.set("b"));

        assertThat(list.get()).containsExactly("a", "b");
    }

    @Test
    void needsAReadyValue() {
        WritableSignal<List<String>> waiting = graph.pendingSignal();
        list.fail(boom);

        assertThatThrownBy(() -> waiting.mutate(x -> log.add("ran"))).isInstanceOf(PendingException.class);
        assertThatThrownBy(() -> list.mutate(x -> log.add("ran"))).isSameAs(boom);
        assertThat(log).isEmpty();
    }

    @Test
    void reachesReadersOfSignalsThatOnlyPassTheValueOn() {
        List<Integer> viaOutcome = valuesOf(list.outcome()
                .map(x -> ((Outcome.Ready<List<String>>) x).value().size()));
        List<Integer> viaOrElse = valuesOf(list.orElse(List.of()).map(List::size));
        List<Integer> viaKeepLast = valuesOf(list.keepLast().map(List::size));
        List<Integer> viaBind = valuesOf(graph.signal(0).bind(x -> list).map(List::size));

        list.mutate(x -> x.add("a"));

        assertThat(List.of(viaOutcome, viaOrElse, viaKeepLast, viaBind)).containsOnly(List.of(0, 1));
    }

    @Test
    void foldIsRightAfterAMutationThatReachesItThroughAnotherSignal() {
        List<Integer> seen = valuesOf(
                graph.fold(List.of(list.orElse(List.of())), 0, (n, x) -> n + x.size(), (n, x) -> n - x.size()));

        graph.batch(() -> {
            list.mutate(x -> x.add("a"));
            list.set(List.of("x", "y"));
        });

        assertThat(seen).containsExactly(0, 2);
    }

    @Test
    void passedOnMutationSurvivesBeingReadInAnUndoneTransaction() {
        Signal<Integer> size = list.orElse(List.of()).map(List::size);
        List<Integer> seen = valuesOf(size);

        graph.batch(() -> {
            list.mutate(x -> x.add("a"));
            undone(size::get);
        });

        assertThat(seen).containsExactly(0, 1);
    }

    @Test
    void mutationIsPassedOnByABindThatTurnedAwayAndBack() {
        WritableSignal<Integer> key = graph.signal(0);
        Signal<List<String>> other = graph.constant(List.of("x", "y"));
        Signal<List<String>> bound = key.bind(k -> k == 1 ? other : list);
        List<Integer> seen = valuesOf(bound.map(List::size));

        graph.batch(() -> {
            list.mutate(x -> x.add("a"));
            key.set(1);
            assertThat(bound.get()).hasSize(2);
            key.set(2);
        });

        assertThat(seen).containsExactly(0, 1);
    }

    @Test
    void foldThatTheMutatingFunctionReadsStillCountsTheValue() {
        WritableSignal<List<String>> other = graph.signal(List.of());
        Signal<Integer> sizes =
                graph.fold(List.of(list, other), 0, (sum, x) -> sum + x.size(), (sum, x) -> sum - x.size());
        list.mutate(x -> x.add("a"));
        keepObserved(sizes);

        graph.batch(() -> {
            other.set(List.of("x", "y"));
            list.mutate(x -> x.add("after " + sizes.get()));
        });

        assertThat(list.get()).containsExactly("a", "after 3");
        assertThat(sizes.get()).isEqualTo(4);
    }
}
