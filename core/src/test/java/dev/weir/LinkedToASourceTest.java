package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.ChangedBackTest.Audience;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A linked signal with a source becomes {@code next(source, its own value)} whenever the source has changed. */
class LinkedToASourceTest extends GraphFixture {
    static final int LOADING = -1;

    final WritableSignal<Integer> origin = graph.signal(1);

    /** Spells out every call of {@code next} that led to its value. */
    WritableSignal<String> trail(Signal<Integer> source, Audience audience) {
        WritableSignal<String> trail = graph.linked(source, "start", (x, own) -> counted(own + " " + x));
        audience.attend(trail);
        return trail;
    }

    Signal<Integer> loaded() {
        Signal<Integer> never = graph.pendingSignal();
        return graph.computed(() -> origin.get() == LOADING ? never.get() : origin.get());
    }

    @Test
    void pageReturnsToOneOnEveryNewQuery() {
        WritableSignal<String> query = graph.signal("a");
        WritableSignal<Integer> page = graph.linked(query, 1, (text, own) -> 1);
        List<Integer> seen = valuesOf(page);

        page.set(3);
        query.set("b");
        page.update(x -> x + 1);
        query.set("b");
        query.set("c");

        assertThat(seen).containsExactly(1, 3, 1, 2, 1);
    }

    @Test
    void selectionStaysWhileItIsInTheList() {
        WritableSignal<List<String>> options = graph.signal(List.of("a", "b"));
        WritableSignal<String> selected =
                graph.linked(options, null, (list, own) -> own != null && list.contains(own) ? own : list.get(0));
        List<String> seen = valuesOf(selected);

        selected.set("b");
        options.set(List.of("c", "b"));
        options.set(List.of("c", "d"));

        assertThat(seen).containsExactly("a", "b", "c");
    }

    @ParameterizedTest
    @EnumSource
    void nextGetsItsLastResultOrTheLastWrite(Audience audience) {
        WritableSignal<String> trail = trail(origin, audience);

        origin.set(2);
        assertThat(trail.get()).isEqualTo("start 1 2");
        trail.set("edit");
        assertThat(trail.get()).isEqualTo("edit");
        origin.set(3);

        assertThat(trail.get()).isEqualTo("edit 3");
        assertThat(runs).hasValue(3);
    }

    @Test
    void isLazyAndKeepsAWriteFromBeforeItsFirstRead() {
        WritableSignal<String> trail = graph.linked(origin, "start", (x, own) -> counted(own + " " + x));
        origin.set(2);
        assertThat(runs).hasValue(0);

        trail.set("edit");

        assertThat(trail.get()).isEqualTo("edit");
    }

    @ParameterizedTest
    @EnumSource
    void orderOfAWriteAndAChangeWithinABatchCounts(Audience audience) {
        WritableSignal<String> trail = trail(origin, audience);

        graph.batch(() -> {
            origin.set(2);
            trail.set("later");
        });
        assertThat(trail.get()).isEqualTo("later");

        graph.batch(() -> {
            trail.set("earlier");
            origin.set(3);
        });
        assertThat(trail.get()).isEqualTo("earlier 3");
    }

    @ParameterizedTest
    @EnumSource
    void lastReadyValueIsKeptWhileTheSourceIsPendingOrFailed(Audience audience) {
        WritableSignal<String> trail = trail(loaded(), audience);
        trail.set("edit");

        origin.set(LOADING);
        assertThat(trail.outcome().get()).isEqualTo(pending());
        origin.set(2);
        assertThat(trail.get()).isEqualTo("edit 2");
        origin.fail(boom);
        assertThat(trail.outcome().get()).isEqualTo(failed(boom));
        origin.set(3);

        assertThat(trail.get()).isEqualTo("edit 2 3");
    }

    @ParameterizedTest
    @EnumSource
    void startsFromTheInitialValueOnceAPendingSourceIsReady(Audience audience) {
        origin.set(LOADING);
        WritableSignal<String> trail = trail(loaded(), audience);

        origin.set(2);

        assertThat(trail.get()).isEqualTo("start 2");
    }

    @ParameterizedTest
    @EnumSource
    void writeWhileTheSourceIsPendingShowsAndGoesToNext(Audience audience) {
        WritableSignal<String> trail = trail(loaded(), audience);
        origin.set(LOADING);

        trail.set("edit");
        assertThat(trail.get()).isEqualTo("edit");
        origin.set(2);

        assertThat(trail.get()).isEqualTo("edit 2");
    }

    @Test
    void failureOfNextLastsUntilTheSourceChanges() {
        WritableSignal<Integer> sum = graph.linked(origin, 10, (x, own) -> {
            if (x == 2) {
                throw boom;
            }
            return own + x;
        });
        List<Outcome<Integer>> seen = outcomesOf(sum);

        origin.set(2);
        origin.set(3);

        assertThat(seen).containsExactly(ready(11), failed(boom), ready(14));
    }

    @Test
    void onlyTheSourceCallsForNext() {
        WritableSignal<Integer> other = graph.signal(10);
        WritableSignal<Integer> sum = graph.linked(origin, 0, (x, own) -> own + x + other.get());
        List<Integer> seen = valuesOf(sum);

        other.set(20);

        assertThat(seen).containsExactly(11);
    }

    @ParameterizedTest
    @MethodSource("dev.weir.ChangedBackTest#cases")
    void sourceThatCameAndWentWithinATurnLeavesNoTrace(Route route, Audience audience) {
        WritableSignal<String> trail = trail(route.from(origin), audience);

        graph.batch(() -> {
            origin.set(2);
            assertThat(trail.get()).isEqualTo("start 1 2");
            origin.set(1);
            audience.endBatch(trail);
        });
        assertThat(trail.get()).isEqualTo("start 1");

        origin.set(3);
        assertThat(trail.get()).isEqualTo("start 1 3");
    }

    @ParameterizedTest
    @MethodSource("dev.weir.ChangedBackTest#cases")
    void undoneTransactionLeavesNoTrace(Route route, Audience audience) {
        WritableSignal<String> trail = trail(route.from(origin), audience);

        undone(() -> {
            trail.set("edit");
            origin.set(2);
            assertThat(trail.get()).isEqualTo("edit 2");
        });
        assertThat(trail.get()).isEqualTo("start 1");

        origin.set(3);
        assertThat(trail.get()).isEqualTo("start 1 3");
    }

    @ParameterizedTest
    @MethodSource("dev.weir.ChangedBackTest#cases")
    void changeBackThatIsUndoneLeavesTheEditThatFollowedTheChange(Route route, Audience audience) {
        WritableSignal<String> trail = trail(route.from(origin), audience);

        graph.batch(() -> {
            origin.set(2);
            trail.set("edit");
            undone(() -> {
                origin.set(1);
                assertThat(trail.get()).isEqualTo("edit 1");
            });
            audience.endBatch(trail);
        });

        assertThat(trail.get()).isEqualTo("edit");
    }

    @ParameterizedTest
    @MethodSource("dev.weir.ChangedBackTest#cases")
    void sourceThatComesBackToWhereAnEditFoundItLeavesTheEdit(Route route, Audience audience) {
        WritableSignal<String> trail = trail(route.from(origin), audience);

        graph.batch(() -> {
            origin.set(2);
            trail.set("edit");
            origin.set(1);
            origin.set(2);
            assertThat(trail.get()).isEqualTo("edit");
        });
        assertThat(trail.get()).isEqualTo("edit");

        graph.batch(() -> {
            origin.set(3);
            assertThat(trail.get()).isEqualTo("edit 3");
            origin.set(2);
        });
        assertThat(trail.get()).isEqualTo("edit");
    }

    @Test
    void frozenSignalNoLongerFollowsItsSource() {
        WritableSignal<String> trail = trail(origin, Audience.EFFECT);

        trail.freeze();
        origin.set(2);

        assertThat(trail.get()).isEqualTo("start 1");
        assertThat(subscribe(trail).isTerminatedComplete()).isTrue();
    }

    @Test
    void missingArgumentsAreNamed() {
        assertThatNullPointerException()
                .isThrownBy(() -> graph.<Integer, Integer>linked(null, 0, (x, own) -> own))
                .withMessageContaining("source");
        assertThatNullPointerException()
                .isThrownBy(() -> graph.linked(origin, 0, null))
                .withMessageContaining("next");
    }
}
