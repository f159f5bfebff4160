package dev.weir.tables;

import static java.util.stream.Collectors.toMap;

import dev.weir.Effect;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignalMap;
import dev.weir.testing.TestGraphs;
import dev.weir.testing.Transactions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the tests of tables share: a checked graph with a manual clock, a map, and short ways to watch them. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class TableFixture {
    @RegisterExtension
    final TestGraphs graphs = new TestGraphs();

    final SignalGraph graph = graphs.create(builder -> builder.manualClock(Instant.EPOCH));
    final WritableSignalMap<String, Integer> map = graph.signalMap();
    final RuntimeException boom = new RuntimeException("boom");

    /** The calls of the functions that a test is about. */
    int calls;

    <T> T counted(T value) {
        calls++;
        return value;
    }

    /** Passes a number on, and throws for a negative one. */
    int checked(int number) {
        if (number < 0) {
            throw boom;
        }
        return number;
    }

    /** A graph without the invariant check, which takes time in proportion to the graph on every turn. */
    SignalGraph largeGraph() {
        return graphs.createUnchecked(builder -> builder.manualClock(Instant.EPOCH));
    }

    /** A map of each number below the size to itself. */
    static WritableSignalMap<Integer, Integer> numbers(SignalGraph graph, int size) {
        WritableSignalMap<Integer, Integer> numbers = graph.signalMap();
        numbers.putAll(IntStream.range(0, size).boxed().collect(toMap(number -> number, number -> number)));
        return numbers;
    }

    /** Starts an effect that reads the signal, and returns the growing list of what it saw: values, errors and "pending". */
    static List<Object> statesOf(Signal<?> signal) {
        List<Object> seen = new ArrayList<>();
        Signal<? extends Outcome<?>> outcome = signal.outcome();
        signal.graph().effect(() -> seen.add(stateOf(outcome.get())));
        return seen;
    }

    static Object stateOf(Signal<?> signal) {
        return stateOf(signal.outcome().get());
    }

    private static Object stateOf(Outcome<?> outcome) {
        if (outcome instanceof Outcome.Failed<?> failed) {
            return failed.error();
        }
        return outcome instanceof Outcome.Ready<?> ready ? ready.value() : "pending";
    }

    static Effect observe(Signal<?> signal) {
        Signal<?> outcome = signal.outcome();
        return signal.graph().effect(outcome::get);
    }

    void advanceTo(long seconds) {
        graph.clock().advanceTo(Instant.ofEpochSecond(seconds));
    }

    void undone(Runnable body) {
        Transactions.undone(graph, body);
    }
}
