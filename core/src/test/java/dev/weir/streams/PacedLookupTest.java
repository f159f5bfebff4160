package dev.weir.streams;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.VirtualLibrary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code atMostEvery} over lookups, and on a scheduler that cannot be relied on. */
class PacedLookupTest extends LookupTestBase {
    private static final Delivery PACED = Delivery.atMostEvery(ofMillis(100));

    /** Returns the times at which the subscriber is sent something. */
    private List<Long> paced(Signal<String> signal) {
        List<Long> times = new ArrayList<>();
        this.<String>probe(Long.MAX_VALUE)
                .afterNext(value -> times.add(library.now().toMillis()))
                .subscribeTo(bridge.toPublisher(signal, PACED));
        return times;
    }

    private void changeTheKeyEvery(int millis) {
        for (int round = 0; round < 10_000 / millis; round++) {
            pass(millis);
            key.set("key " + round);
        }
    }

    private static void assertKeptMovingAtItsPace(List<Long> times) {
        assertThat(times).hasSizeGreaterThan(20).last().matches(time -> time > 9_500);
        for (int i = 1; i < times.size(); i++) {
            assertThat(times.get(i) - times.get(i - 1)).isBetween(100L, 500L);
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 10", "50, 30", "50, 40", "100, 70", "20, 1", "130, 100"})
    void goesOnSendingWhileTheKeyKeepsChanging(int keyMillis, int answerMillis) {
        backend.takes(answerMillis);
        List<Long> first = paced(lookup);
        List<Long> second = paced(lookup);

        changeTheKeyEvery(keyMillis);

        assertKeptMovingAtItsPace(first);
        assertKeptMovingAtItsPace(second);
    }

    @Test
    void goesOnSendingThroughOrElse() {
        backend.takes(10);
        List<Long> times = paced(lookup.orElse("loading"));

        changeTheKeyEvery(50);

        assertKeptMovingAtItsPace(times);
    }

    @Test
    void keepLastSeesAnswersAlsoWhenEveryPullHasSomethingElseToSend() {
        backend.takes(10);
        Probe<String> probe = eager(bridge.toPublisher(lookup.keepLast().combine(key, (answer, k) -> answer), PACED));
        Signal<String> kept = bridge.switchMap(key, backend(10)).keepLast();
        Probe<String> pairs = eager(bridge.watch(graph, () -> kept.get() + "/" + key.get(), PACED));

        changeTheKeyEvery(50);

        assertThat(probe.last()).startsWith("key 19");
        assertThat(pairs.last()).startsWith("key 19");
        assertThat(pairs.values()).hasSizeLessThanOrEqualTo(101);
    }

    @Test
    void laterItemsOfAStreamCostNoExtraPull() {
        Emitter<Integer> upstream = emitter();
        AtomicInteger runs = new AtomicInteger();
        eager(bridge.toPublisher(counted(lazy(upstream).orElse(0), runs), PACED));

        for (int n = 1; n <= 1_000; n++) {
            upstream.emit(n);
            pass(1);
        }

        assertThat(runs).hasValue(12);
    }

    @Test
    void aTimerThatTheSchedulerHasLostStillEndsTheRest() {
        Bridge losing = Bridge.of(new VirtualLibrary() {
            @Override
            public synchronized Runnable schedule(Runnable task, Duration delay) {
                return new StreamLibrary.Scheduled() {
                    @Override
                    public void run() {}

                    @Override
                    public boolean isLost() {
                        return true;
                    }
                };
            }
        });
        Probe<String> probe = eager(losing.toPublisher(key, PACED));

        key.set("b");

        eventually(() -> probe.assertLive("a", "b"));
    }
}
