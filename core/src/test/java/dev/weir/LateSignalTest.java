package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** Signals that are given their source after they have been handed out. */
class LateSignalTest extends GraphFixture {
    final LateSignal<Integer> late = graph.<Integer>late().named("limit");
    final WritableSignal<Integer> target = graph.signal(1).named("setting");

    @Test
    void isPendingUntilBoundAndThenFollows() {
        List<Outcome<Integer>> seen = outcomesOf(late);

        late.bindTo(target);
        target.set(2);
        target.fail(boom);

        assertThat(seen).containsExactly(pending(), ready(1), ready(2), failed(boom));
    }

    @Test
    void unobservedReaderNoticesTheBinding() {
        Signal<Integer> reader = late.map(x -> x * 2);
        assertThatThrownBy(reader::get).isInstanceOf(PendingException.class);

        late.bindTo(target);

        assertThat(reader.get()).isEqualTo(2);
    }

    @Test
    void secondBindingIsRefusedWithTheNamesAndChangesNothing() {
        late.bindTo(target);

        assertThatIllegalStateException()
                .isThrownBy(() -> late.bindTo(graph.signal(5).named("other")))
                .withMessageContainingAll("limit", "setting", "other", "already");

        assertThat(late.get()).isEqualTo(1);
    }

    @Test
    void bindingIntoARealCycleGivesThePath() {
        Signal<Integer> doubled = late.map(x -> x * 2).named("doubled");

        late.bindTo(doubled);

        assertThatIllegalStateException().isThrownBy(late::get).withMessageContaining("limit -> doubled -> limit");
    }

    @Test
    void componentsThatNeedEachOtherWorkWhileTheyReadOnDifferentBranches() {
        WritableSignal<Boolean> celsiusLeads = graph.signal(true);
        Signal<Integer> celsius = graph.computed(() -> celsiusLeads.get() ? target.get() : late.get() - 273);
        List<Integer> seen = valuesOf(celsius);
        late.bindTo(graph.computed(() -> celsiusLeads.get() ? celsius.get() + 273 : target.get()));
        assertThat(late.get()).isEqualTo(274);

        celsiusLeads.set(false);

        assertThat(seen).containsExactly(1, -272);
    }

    @Test
    void bindingTakesPartInABatch() {
        List<Integer> seen = valuesOf(late);

        graph.batch(() -> {
            late.bindTo(target);
            target.set(2);
        });

        assertThat(seen).containsExactly(2);
    }

    @Test
    void undoneBindingMayBeMadeAgain() {
        List<Outcome<Integer>> seen = outcomesOf(late);

        undone(() -> {
            late.bindTo(target);
            assertThat(late.get()).isEqualTo(1);
        });
        target.set(2);
        late.bindTo(graph.constant(7));

        assertThat(seen).containsExactly(pending(), ready(7));
    }

    @Test
    void passesOnEveryChangeOfItsTarget() {
        WritableSignal<List<String>> list = graph.signal(new ArrayList<>());
        LateSignal<List<String>> view = graph.late();
        view.bindTo(list);
        List<Integer> sizes = valuesOf(view.map(List::size));

        list.mutate(x -> x.add("a"));

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void subscriberWithoutDemandCostsNoRun() {
        TestSubscriber<Integer> subscriber = subscribe(late, 0);

        late.bindTo(target.map(x -> counted(x)));
        target.set(2);
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(2);
        assertThat(runs).hasValue(1);
    }
}
