package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalClock;
import dev.weir.SignalGraph;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.TestGraphs;
import dev.weir.testing.Transactions;
import dev.weir.testing.VirtualTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.test.subscriber.TestSubscriber;

/** Two checked graphs: one on a manual clock, and one in virtual time that must never have two timers. Time is in seconds. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class TimeFixture {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    @RegisterExtension
    final TestGraphs graphs = new TestGraphs();

    final SignalGraph graph = graphs.create(builder -> builder.manualClock(START));
    final SignalClock clock = graph.clock();

    final VirtualTime time = new VirtualTime(START);
    final SignalGraph timed = graphs.create(builder -> builder.timeSource(time));

    final RuntimeException boom = new RuntimeException("boom");

    @AfterEach
    final void oneTimerAtMostAndNoneAfterClosing() {
        timed.close();
        assertThat(time.mostTimersAtOnce()).isLessThanOrEqualTo(1);
        assertThat(time.timers()).isEmpty();
    }

    static Instant second(long count) {
        return START.plusSeconds(count);
    }

    static Duration seconds(long count) {
        return Duration.ofSeconds(count);
    }

    final void advanceTo(long second) {
        clock.advanceTo(second(second));
    }

    final void undone(Runnable body) {
        Transactions.undone(graph, body);
    }

    /** Starts an effect that reads the signal, and returns the growing list of what it saw. */
    static <T> List<T> valuesOf(Signal<T> signal) {
        List<T> seen = new CopyOnWriteArrayList<>();
        signal.graph().effect(() -> seen.add(signal.get()));
        return seen;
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
}
