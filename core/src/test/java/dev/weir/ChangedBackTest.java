package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.test.subscriber.TestSubscriber;

/**
 * A value that comes and goes within one turn leaves no trace, even if it was read. One that outlived its turn counts,
 * however late it is read.
 */
class ChangedBackTest extends GraphFixture {
    enum Audience {
        NOBODY,
        READER_AT_THE_END_OF_THE_BATCH,
        EFFECT,
        SUBSCRIBER_WITHOUT_DEMAND;

        void attend(Signal<?> signal) {
            Signal<?> outcome = signal.outcome();
            switch (this) {
                case NOBODY, READER_AT_THE_END_OF_THE_BATCH -> outcome.get();
                case EFFECT -> keepObserved(signal);
                case SUBSCRIBER_WITHOUT_DEMAND -> subscribe(outcome, 1);
            }
        }

        void endBatch(Signal<?> signal) {
            if (this == READER_AT_THE_END_OF_THE_BATCH) {
                signal.outcome().get();
            }
        }
    }

    static final int LOADING = -1;

    final WritableSignal<Integer> origin = graph.signal(1);
    final WritableSignal<Integer> unrelated = graph.signal(0);

    static Stream<Arguments> cases() {
        return Arrays.stream(Route.values())
                .flatMap(route -> Arrays.stream(Audience.values()).map(audience -> Arguments.of(route, audience)));
    }

    /** The origin, but pending while that is {@link #LOADING}. */
    Signal<Integer> loaded() {
        Signal<Integer> never = graph.pendingSignal();
        return graph.computed(() -> origin.get() == LOADING ? never.get() : origin.get());
    }

    /** In one batch: sets the origin, reads the signal, and takes the write back. */
    void glimpse(int passing, Signal<Integer> signal, Audience audience, Runnable takeBack) {
        graph.batch(() -> {
            origin.set(passing);
            assertThat(signal.get()).isEqualTo(passing);
            takeBack.run();
            audience.endBatch(signal);
        });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void editSurvivesAResetThatCameAndWent(Route route, Audience audience) {
        WritableSignal<Integer> page = graph.linked(route.from(origin)::get);
        audience.attend(page);
        page.set(7);

        glimpse(2, page, audience, () -> origin.set(1));

        assertThat(page.get()).isEqualTo(7);
    }

    @Test
    void linkedSignalThatWasWrittenWithTheValueOfItsResetCanStillComeBack() {
        WritableSignal<Integer> page = graph.linked(origin::get);
        page.set(7);
        List<Integer> seen = valuesOf(page);

        graph.batch(() -> {
            origin.set(7);
            page.set(7);
            origin.set(1);
            assertThat(page.get()).isEqualTo(1);
            origin.set(7);
        });

        assertThat(seen).containsExactly(7);
    }

    @ParameterizedTest
    @EnumSource
    void effectMadeHalfwayDoesNotRunAgainForTheValueThatItSaw(Route route) {
        Signal<Integer> routed = route.from(origin);
        Signal<Boolean> positive = graph.computed(() -> routed.get() > 0);
        Signal<String> sign = graph.computed(() -> positive.get() ? "+" : "-");
        List<String> seen = new ArrayList<>();

        graph.batch(() -> {
            origin.set(2);
            graph.effect(() -> seen.add(sign.get()));
            origin.set(1);
        });

        assertThat(seen).containsExactly("+");
    }

    @Test
    void effectMadeHalfwayIsSparedHoweverOftenTheWriteIsTakenBack() {
        Signal<Boolean> either = graph.computed(() -> origin.get() > 1 || unrelated.get() > 0);
        Signal<Integer> copy = graph.computed(origin::get);
        graph.effect(either::get);
        copy.get();
        List<Boolean> seen = new ArrayList<>();

        graph.batch(() -> {
            origin.set(2);
            graph.effect(() -> seen.add(either.get()));
            unrelated.set(1);
            for (int value : List.of(1, 3, 1)) {
                origin.set(value);
                assertThat(copy.get()).isEqualTo(value);
            }
        });

        assertThat(seen).containsExactly(true);
    }

    @Test
    void effectMadeHalfwayIsSparedAnEqualValueThatAnotherSignalPassesOn() {
        Supplier<Signal<List<Boolean>>> fresh = () -> origin.map(x -> List.of(x > 0));
        List<Signal<?>> followers =
                List.of(fresh.get().orElse(List.of()), fresh.get().outcome(), unrelated.bind(x -> fresh.get()));
        List<Object> seen = new ArrayList<>();

        for (Signal<?> follower : followers) {
            graph.batch(() -> {
                origin.set(2);
                graph.effect(() -> seen.add(follower.get()));
                origin.set(1);
            });
        }

        assertThat(seen).containsExactly(List.of(true), new Outcome.Ready<>(List.of(true)), List.of(true));
    }

    @Test
    void valueWithAnEqualityOfItsOwnIsNeverAskedToCompareItself() {
        record Peer(boolean up, List<Peer> peers) {}
        Signal<Peer> peer = graph.computed(
                () -> {
                    Peer cyclic = new Peer(origin.get() > 0, new ArrayList<>());
                    cyclic.peers().add(cyclic);
                    return cyclic;
                },
                Equality.by(Peer::up));

        graph.batch(() -> {
            origin.set(2);
            graph.effect(peer::get);
            origin.set(1);
        });

        assertThat(peer.get().up()).isTrue();
    }

    @Test
    void equalValueFromHalfwayDoesNotStandInForTheLastOne() {
        Signal<Set<Integer>> ordered = graph.computed(() -> new LinkedHashSet<>(
                origin.get() == 2 ? List.of(1, 2) : unrelated.get() == 1 ? List.of(2, 1) : List.of()));
        List<String> seen = valuesOf(ordered.map(Object::toString));

        graph.batch(() -> {
            origin.set(2);
            keepObserved(ordered);
            origin.set(1);
            unrelated.set(1);
        });

        assertThat(seen).containsExactly("[]", "[2, 1]");
    }

    @Test
    void effectMadeHalfwayRunsAgainIfWhatItSawIsChangedInPlace() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>(List.of(1)));
        Signal<List<Integer>> other = graph.signal(List.of(9));
        Signal<List<Integer>> chosen = origin.bind(choice -> choice == 2 ? list : other);
        List<String> seen = new ArrayList<>();

        graph.batch(() -> {
            origin.set(2);
            graph.effect(() -> seen.add(chosen.get().toString()));
            origin.set(1);
            list.mutate(items -> items.add(2));
            chosen.get();
            origin.set(2);
        });

        assertThat(seen).containsExactly("[1]", "[1, 2]");
    }

    @Test
    void effectMadeHalfwayIsNotLeftWithAValueThatIsMerelyClose() {
        Signal<Double> level = graph.computed(() -> origin.get() / 10.0, Equality.within(0.5));
        List<Double> seen = new ArrayList<>();

        graph.batch(() -> {
            origin.set(2);
            graph.effect(() -> seen.add(level.get()));
            origin.set(1);
        });

        assertThat(seen).containsExactly(0.2, 0.1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void resetFromAnEarlierTurnEndsTheEdit(Route route, Audience audience) {
        WritableSignal<Integer> page = graph.linked(route.from(origin)::get);
        audience.attend(page);
        page.set(7);
        origin.set(2);

        graph.batch(() -> {
            unrelated.set(1);
            assertThat(page.get()).isEqualTo(2);
            origin.set(1);
            audience.endBatch(page);
        });

        assertThat(page.get()).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void resetFromAnEarlierTurnEndsTheEditAlthoughAnotherCameAndWentFirst(Route route, Audience audience) {
        WritableSignal<Integer> page = graph.linked(route.from(origin)::get);
        audience.attend(page);
        page.set(7);
        origin.set(2);

        glimpse(3, page, audience, () -> {
            origin.set(2);
            assertThat(page.get()).isEqualTo(2);
            origin.set(1);
        });

        assertThat(page.get()).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void keepLastKeepsAValueFromAnEarlierTurn(Route route, Audience audience) {
        Signal<Integer> kept = route.from(loaded()).keepLast();
        audience.attend(kept);
        origin.set(LOADING);
        assertThat(kept.get()).isEqualTo(1);
        origin.set(2);

        graph.batch(() -> {
            unrelated.set(1);
            assertThat(kept.get()).isEqualTo(2);
            origin.set(LOADING);
            audience.endBatch(kept);
        });

        assertThat(kept.get()).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void keepLastForgetsAValueBetweenTwoPendingStates(Route route, Audience audience) {
        Signal<Integer> kept = route.from(loaded()).keepLast();
        audience.attend(kept);
        origin.set(LOADING);

        glimpse(99, kept, audience, () -> origin.set(LOADING));

        assertThat(kept.get()).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void keepLastForgetsAValueBetweenTwoEqualFailures(Route route, Audience audience) {
        Signal<Integer> kept = route.from(loaded()).keepLast();
        audience.attend(kept);
        origin.fail(boom);
        assertThat(kept.outcome().get()).isEqualTo(failed(boom));

        glimpse(99, kept, audience, () -> origin.fail(boom));
        origin.set(LOADING);

        assertThat(kept.get()).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void looseEqualityKeepsTheValueThatItHeld(Route route, Audience audience) {
        Signal<Integer> rough = graph.computed(route.from(origin)::get, (x, y) -> Math.abs(x - y) <= 1);
        audience.attend(rough);
        origin.set(2);
        assertThat(rough.get()).isEqualTo(1);

        glimpse(99, rough, audience, () -> origin.set(2));

        assertThat(rough.get()).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void changeBackThatIsUndoneLeavesTheEditThatFollowedTheChange(Route route, Audience audience) {
        WritableSignal<Integer> page = graph.linked(route.from(origin)::get);
        audience.attend(page);

        graph.batch(() -> {
            origin.set(2);
            page.set(7);
            undone(() -> {
                origin.set(1);
                assertThat(page.get()).isEqualTo(1);
            });
            audience.endBatch(page);
        });

        assertThat(page.get()).isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource
    void undoneWriteDoesNotMakeAValueFromAnEarlierTurnOneThatCanBeTakenBack(Route route) {
        Signal<Integer> rough = graph.computed(route.from(origin)::get, (x, y) -> Math.abs(x - y) <= 1);
        assertThat(rough.get()).isEqualTo(1);
        origin.set(3);

        graph.batch(() -> {
            undone(() -> origin.set(9));
            assertThat(rough.get()).isEqualTo(3);
            origin.set(2);
            assertThat(rough.get()).isEqualTo(3);
        });
    }

    @ParameterizedTest
    @EnumSource
    void noSubscriberOrHandlerHearsOfAValueThatCameAndWent(Route route) {
        Signal<Integer> signal = route.from(origin);
        TestSubscriber<Integer> eager = subscribe(signal);
        TestSubscriber<Integer> paused = subscribe(signal, 1);
        TestSubscriber<Integer> buffered = TestSubscriber.create();
        StreamSignals.toPublisher(signal, Delivery.buffer(4)).subscribe(buffered);
        List<Update<Integer>> updates = new ArrayList<>();
        graph.observe(signal).onUpdate(updates::add);

        glimpse(2, signal, Audience.NOBODY, () -> origin.set(1));
        paused.request(1);

        assertThat(List.of(eager, paused, buffered))
                .allSatisfy(
                        subscriber -> assertThat(subscriber.getReceivedOnNext()).containsExactly(1));
        assertThat(updates).containsExactly(new Update.Initialized<>(1));
    }

    @ParameterizedTest
    @EnumSource
    void effectDoesNotRunForAValueThatCameAndWent(Route route) {
        Signal<Integer> signal = route.from(origin);
        List<Integer> seen = valuesOf(signal);

        glimpse(2, signal, Audience.NOBODY, () -> origin.set(1));

        assertThat(seen).containsExactly(1);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void editSurvivesAWriteToAnotherLinkedSignalThatCameAndWent(Route route, Audience audience) {
        WritableSignal<Integer> page = graph.linked(origin::get);
        WritableSignal<Integer> row = graph.linked(route.from(page)::get);
        audience.attend(row);
        row.set(7);

        graph.batch(() -> {
            page.set(2);
            assertThat(row.get()).isEqualTo(2);
            page.set(1);
            audience.endBatch(row);
        });

        assertThat(row.get()).isEqualTo(7);
    }

    @Test
    void effectMadeHalfwayIsAlsoSparedAfterAnUndoneRead() {
        Signal<Boolean> positive = graph.computed(() -> origin.get() > 0);
        List<Boolean> seen = new ArrayList<>();

        graph.batch(() -> {
            origin.set(2);
            graph.effect(() -> seen.add(positive.get()));
            origin.set(1);
            undone(positive::get);
        });

        assertThat(seen).containsExactly(true);
    }

    @Test
    void editSurvivesAResetThatCameAndWentAroundAnUndoneWrite() {
        WritableSignal<Integer> page = graph.linked(origin::get);
        page.set(7);

        graph.batch(() -> {
            origin.set(2);
            assertThat(page.get()).isEqualTo(2);
            undone(() -> page.set(9));
            origin.set(1);
        });

        assertThat(page.get()).isEqualTo(7);
    }
}
