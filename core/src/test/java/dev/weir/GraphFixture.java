package dev.weir;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.TestGraphs;
import dev.weir.testing.Transactions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.test.subscriber.TestSubscriber;

/** What the tests of this package share: a checked graph, and short ways to watch it. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class GraphFixture {
    @RegisterExtension
    final TestGraphs graphs = new TestGraphs();

    final SignalGraph graph = graphs.create();

    /** What happened, in order. */
    final List<String> log = new CopyOnWriteArrayList<>();

    /** Counts the calls of the function that a test is about. */
    final AtomicInteger runs = new AtomicInteger();

    final RuntimeException boom = new RuntimeException("boom");

    /** Starts an effect that reads the signal, and returns the growing list of what it saw. */
    static <T> List<T> valuesOf(Signal<T> signal) {
        List<T> seen = new CopyOnWriteArrayList<>();
        signal.graph().effect(() -> seen.add(signal.get()));
        return seen;
    }

    static <T> List<Outcome<T>> outcomesOf(Signal<T> signal) {
        return valuesOf(signal.outcome());
    }

    /** Keeps the signal observed, whatever its state, until the effect is closed. */
    static Effect keepObserved(Signal<?> signal) {
        Signal<?> outcome = signal.outcome();
        return signal.graph().effect(outcome::get);
    }

    static void observeIf(boolean observed, Signal<?> signal) {
        if (observed) {
            keepObserved(signal);
        }
    }

    static <T> TestSubscriber<T> subscribe(Signal<T> signal) {
        return subscribe(signal, Long.MAX_VALUE);
    }

    static <T> TestSubscriber<T> subscribe(Signal<T> signal, long demand) {
        TestSubscriber<T> subscriber =
                TestSubscriber.builder().initialRequest(demand).build();
        StreamSignals.toPublisher(signal).subscribe(subscriber);
        return subscriber;
    }

    static <T> Outcome<T> ready(T value) {
        return new Outcome.Ready<>(value);
    }

    static <T> Outcome<T> pending() {
        return new Outcome.Pending<>();
    }

    static <T> Outcome<T> failed(Throwable error) {
        return new Outcome.Failed<>(error);
    }

    /** Counts a run, and passes the value on. */
    <T> T counted(T value) {
        runs.incrementAndGet();
        return value;
    }

    /** Logs an event, and passes the value on. */
    <T> T logged(String event, T value) {
        log.add(event);
        return value;
    }

    void logOnCleanup(String event) {
        graph.onCleanup(() -> log.add(event));
    }

    /** Runs the body in a transaction that is then undone. */
    void undone(Runnable body) {
        Transactions.undone(graph, body);
    }

    /** Fails unless another thread can take a turn now, which shows that the caller is in none. */
    void assertGraphIsFree() {
        Background.run(() -> graph.batch(() -> {})).join();
    }
}
