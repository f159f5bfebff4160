package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Writable signals that go back to a computed value when it changes. */
class LinkedSignalTest extends GraphFixture {
    final WritableSignal<Integer> source = graph.signal(10);
    final WritableSignal<Integer> linked = graph.linked(() -> counted(source.get() / 10));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsAWriteUntilTheResetValueReallyChanges(boolean observed) {
        observeIf(observed, linked);
        assertThat(linked.get()).isEqualTo(1);

        linked.set(50);
        source.set(11);
        assertThat(linked.get()).isEqualTo(50);

        source.set(20);
        assertThat(linked.get()).isEqualTo(2);
    }

    @Test
    void writeBeforeTheFirstReadIsKept() {
        assertThat(runs).hasValue(0);

        linked.set(50);

        assertThat(linked.get()).isEqualTo(50);
    }

    @Test
    void laterOfAWriteAndAResetWinsWithinABatch() {
        List<Integer> seen = valuesOf(linked);

        graph.batch(() -> {
            source.set(20);
            linked.set(50);
        });
        graph.batch(() -> {
            linked.set(60);
            source.set(30);
        });

        assertThat(seen).containsExactly(1, 50, 3);
    }

    @Test
    void updateStartsFromTheFreshResetValue() {
        linked.set(50);
        source.set(20);

        linked.update(x -> x + 100);

        assertThat(linked.get()).isEqualTo(102);
    }

    @Test
    void resetChangedBackWithinATurnKeepsTheWrite() {
        linked.set(50);
        List<Integer> seen = valuesOf(linked);

        graph.batch(() -> {
            source.set(20);
            source.set(10);
        });

        assertThat(seen).containsExactly(50);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void undoneResetAndUndoneWriteBothLeaveTheEarlierWrite(boolean observed) {
        observeIf(observed, linked);
        linked.set(50);

        undone(() -> {
            source.set(20);
            assertThat(linked.get()).isEqualTo(2);
        });
        assertThat(linked.get()).isEqualTo(50);
        undone(() -> linked.set(60));
        assertThat(linked.get()).isEqualTo(50);

        source.set(20);
        assertThat(linked.get()).isEqualTo(2);
    }

    @Test
    void writeOverridesAPendingOrFailedReset() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        WritableSignal<Integer> choice = graph.linked(waiting::get);
        List<Outcome<Integer>> seen = outcomesOf(choice);

        choice.set(5);
        waiting.fail(boom);
        choice.set(6);
        waiting.set(1);

        assertThat(seen).containsExactly(pending(), ready(5), failed(boom), ready(6), ready(1));
    }

    @Test
    void resetClearsAFailure() {
        linked.fail(boom);
        assertThatThrownBy(linked::get).isSameAs(boom);

        source.set(20);

        assertThat(linked.get()).isEqualTo(2);
    }

    @Test
    void frozenSignalNoLongerResets() {
        linked.set(50);
        TestSubscriber<Integer> subscriber = subscribe(linked);

        linked.freeze();
        source.set(20);

        assertThat(linked.get()).isEqualTo(50);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
        assertThatIllegalStateException().isThrownBy(() -> linked.set(1));
    }

    @Test
    void undoneFreezeResetsAgain() {
        List<Integer> seen = valuesOf(linked);

        undone(linked::freeze);
        source.set(20);

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void effectThatWritesItDoesNotDependOnTheReset() {
        graph.effect(() -> linked.set(50));

        source.set(20);

        assertThat(linked.get()).isEqualTo(2);
    }

    @Test
    void subscriberWithoutDemandCostsNoRun() {
        TestSubscriber<Integer> subscriber = subscribe(linked, 1);

        source.set(20);
        source.set(30);
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(1, 3);
        assertThat(runs).hasValue(2);
    }

    @Test
    void frozenSignalThatABindCreatedRefusesWritesToo() {
        AtomicReference<WritableSignal<Integer>> created = new AtomicReference<>();
        keepObserved(graph.signal(0).bind(x -> {
            created.set(graph.linked(source::get));
            return created.get();
        }));

        created.get().freeze();

        assertThatIllegalStateException().isThrownBy(() -> created.get().set(1)).withMessageContaining("frozen");
    }

    @Test
    void mutateCountsAsAChangeAndLastsUntilTheReset() {
        WritableSignal<List<Integer>> list = graph.linked(() -> new ArrayList<>(List.of(source.get())));
        List<String> seen = valuesOf(list.map(String::valueOf));

        list.mutate(x -> x.add(1));
        list.mutate(x -> x.add(2));
        source.set(20);

        assertThat(seen).containsExactly("[10]", "[10, 1]", "[10, 1, 2]", "[20]");
    }

    @Test
    void aResetFromAnEarlierTurnStandsAlthoughItIsFirstReadInABatch() {
        WritableSignal<Integer> origin = graph.signal(1);
        WritableSignal<Integer> follower = graph.linked(origin::get);
        follower.set(7);
        origin.set(2);

        graph.batch(() -> {
            assertThat(follower.get()).isEqualTo(2);
            origin.set(1);
            assertThat(follower.get()).isEqualTo(1);
        });
    }

    @Test
    void freezingKeepsTheCurrentResetValueAndCompletesASubscriberWithoutDemand() {
        source.set(20);
        WritableSignal<Integer> watched = graph.linked(source::get);
        TestSubscriber<Integer> subscriber = subscribe(watched, 1);

        linked.freeze();
        watched.freeze();

        assertThat(linked.get()).isEqualTo(2);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void aMutationReachesASubscriber() {
        WritableSignal<List<Integer>> list = graph.linked(() -> new ArrayList<>(List.of(source.get())));
        TestSubscriber<List<Integer>> subscriber = subscribe(list);

        list.mutate(items -> items.add(1));

        assertThat(subscriber.getReceivedOnNext()).hasSize(2);
    }

    @Test
    void aMutationIsNotTakenBackByWritingTheSameListAgain() {
        WritableSignal<List<Integer>> list = graph.linked(ArrayList::new);
        List<Integer> sizes = valuesOf(list.map(List::size));
        List<Integer> items = list.get();

        graph.batch(() -> {
            list.mutate(x -> x.add(1));
            list.mutate(x -> x.add(2));
            list.set(List.of());
            list.set(items);
        });

        assertThat(sizes).containsExactly(0, 2);
    }
}
