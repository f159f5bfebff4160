package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A fold cannot take out a value that was mutated since it went in, even if its input has moved on to another. */
class FoldOfMutatedValuesTest extends GraphFixture {
    /** Ways to show the first list or the second. */
    enum Switch {
        BIND,
        BIND_BEHIND_A_BIND,
        BIND_BEHIND_KEEP_LAST,
        BIND_BEHIND_OR_ELSE,
        COMPUTED
    }

    final WritableSignal<List<String>> first = graph.signal(new ArrayList<>(List.of("a")));
    final WritableSignal<List<String>> second = graph.signal(new ArrayList<>(List.of("x", "y", "z")));
    final WritableSignal<Boolean> useFirst = graph.signal(true);

    static Stream<Arguments> cases() {
        return Arrays.stream(Switch.values())
                .flatMap(way -> Stream.of(Arguments.of(way, false), Arguments.of(way, true)));
    }

    Signal<Integer> sizes(Switch way, boolean observed) {
        Signal<List<String>> bound = useFirst.bind(use -> use ? first : second);
        Signal<List<String>> shown = switch (way) {
            case BIND -> bound;
            case BIND_BEHIND_A_BIND -> graph.signal(0).bind(zero -> bound);
            case BIND_BEHIND_KEEP_LAST -> bound.keepLast();
            case BIND_BEHIND_OR_ELSE -> bound.orElse(List.of());
            case COMPUTED -> graph.computed(() -> useFirst.get() ? first.get() : second.get());
        };
        Signal<Integer> sizes =
                graph.fold(List.of(shown), 0, (sum, list) -> sum + list.size(), (sum, list) -> sum - list.size());
        observeIf(observed, sizes);
        assertThat(sizes.get()).isEqualTo(1);
        return sizes;
    }

    void growFirst() {
        first.mutate(list -> list.addAll(List.of("b", "c", "d", "e")));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void mutatedAndThenSwitchedAwayInOneBatch(Switch way, boolean observed) {
        Signal<Integer> sizes = sizes(way, observed);

        graph.batch(() -> {
            growFirst();
            useFirst.set(false);
        });

        assertThat(sizes.get()).isEqualTo(3);
        useFirst.set(true);
        assertThat(sizes.get()).isEqualTo(5);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void switchedAwayAndThenMutatedInOneBatch(Switch way, boolean observed) {
        Signal<Integer> sizes = sizes(way, observed);

        graph.batch(() -> {
            useFirst.set(false);
            growFirst();
        });

        assertThat(sizes.get()).isEqualTo(3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void mutatedAndSwitchedAwayInTwoTurns(Switch way, boolean observed) {
        Signal<Integer> sizes = sizes(way, observed);

        growFirst();
        useFirst.set(false);

        assertThat(sizes.get()).isEqualTo(3);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void mutatedAndReplacedInOneBatch(Switch way, boolean observed) {
        Signal<Integer> sizes = sizes(way, observed);

        graph.batch(() -> {
            growFirst();
            first.set(List.of("p", "q"));
        });

        assertThat(sizes.get()).isEqualTo(2);
    }
}
