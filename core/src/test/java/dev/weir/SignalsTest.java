package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Combining and binding many signals at once. */
class SignalsTest extends GraphFixture {
    final List<WritableSignal<String>> cells =
            Stream.of("a", "b", "c", "d", "e", "f").map(graph::signal).toList();

    Signal<String> at(int index) {
        return cells.get(index);
    }

    Signal<String> combined(int count) {
        return switch (count) {
            case 3 -> Signals.combine(at(0), at(1), at(2), (a, b, c) -> counted(a + b + c));
            case 4 -> Signals.combine(at(0), at(1), at(2), at(3), (a, b, c, d) -> counted(a + b + c + d));
            case 5 -> Signals.combine(at(0), at(1), at(2), at(3), at(4), (a, b, c, d, e) -> counted(a + b + c + d + e));
            case 6 ->
                Signals.combine(
                        at(0), at(1), at(2), at(3), at(4), at(5), (a, b, c, d, e, f) -> counted(a + b + c + d + e + f));
            default -> Signals.combine(graph, cells.subList(0, count), values -> counted(String.join("", values)));
        };
    }

    Signal<String> bound(int count) {
        Function<String, Signal<String>> build = text -> graph.computed(() -> counted(text));
        return switch (count) {
            case 3 -> Signals.bind(at(0), at(1), at(2), (a, b, c) -> build.apply(a + b + c));
            case 4 -> Signals.bind(at(0), at(1), at(2), at(3), (a, b, c, d) -> build.apply(a + b + c + d));
            case 5 ->
                Signals.bind(at(0), at(1), at(2), at(3), at(4), (a, b, c, d, e) -> build.apply(a + b + c + d + e));
            case 6 ->
                Signals.bind(
                        at(0),
                        at(1),
                        at(2),
                        at(3),
                        at(4),
                        at(5),
                        (a, b, c, d, e, f) -> build.apply(a + b + c + d + e + f));
            default -> Signals.bind(graph, cells.subList(0, count), values -> build.apply(String.join("", values)));
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void everyInputReachesTheFunctionInItsPlace(int count) {
        List<String> combined = valuesOf(combined(count));
        List<String> bound = valuesOf(bound(count));

        cells.forEach(cell -> cell.update(text -> text.toUpperCase(Locale.ROOT)));

        List<String> expected = IntStream.rangeClosed(0, count)
                .mapToObj(changed -> "ABCDEF".substring(0, changed) + "abcdef".substring(changed, count))
                .toList();
        assertThat(combined).isEqualTo(expected);
        assertThat(bound).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void batchCostsOneRunAndFailureSpreads(int count) {
        List<Outcome<String>> combined = outcomesOf(combined(count));
        List<Outcome<String>> bound = outcomesOf(bound(count));

        graph.batch(() -> cells.forEach(cell -> cell.set("x")));
        cells.get(count - 1).fail(boom);

        assertThat(runs).hasValue(4);
        assertThat(combined).endsWith(ready("x".repeat(count)), failed(boom)).isEqualTo(bound);
    }

    @Test
    void nullValuesReachTheFunction() {
        cells.get(0).set(null);

        assertThat(List.of(combined(2).get(), bound(2).get())).containsOnly("nullb");
        assertThat(List.of(combined(3).get(), bound(3).get())).containsOnly("nullbc");
    }

    @Test
    void listOfInputsIsCopiedAndTheListOfValuesMayBeKept() {
        List<Signal<String>> inputs = new ArrayList<>(cells.subList(0, 2));
        Signal<List<String>> values = Signals.combine(graph, inputs, list -> list);
        inputs.clear();
        List<List<String>> seen = valuesOf(values);

        cells.get(0).set("x");

        assertThat(seen).containsExactly(List.of("a", "b"), List.of("x", "b"));
    }

    @Test
    void bindOverManyRunsAgainWhenOneOfThemIsMutated() {
        WritableSignal<List<String>> list = graph.signal(new ArrayList<>());
        List<Integer> sizes = valuesOf(Signals.bind(list, at(0), at(1), (x, a, b) -> graph.constant(x.size())));

        list.mutate(x -> x.add("a"));

        assertThat(sizes).containsExactly(0, 1);
    }
}
