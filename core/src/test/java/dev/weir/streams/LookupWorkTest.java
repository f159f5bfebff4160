package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** A key's lookup costs a few steps, however many other keys its map has. */
class LookupWorkTest extends LookupTestBase {
    private static final int KEYS = 500;
    private static final int FEW = 50;

    private final SignalGraph large = graphs.createUnchecked();
    private final WritableSignalMap<Integer, Integer> map = large.signalMap();
    private final Lookups<Integer, String> names =
            bridge.<Integer, String>loader(backend).into(large);
    private final Signal<Integer> count =
            map.mapValues((k, v) -> names.at(v).get()).size();

    LookupWorkTest() {
        for (int i = 0; i < KEYS; i++) {
            map.put(i, i);
        }
    }

    private long workOf(Runnable step) {
        long before = large.stats().visited();
        step.run();
        return large.stats().visited() - before;
    }

    @Test
    void aReadThatHasAFailureWhileOtherKeysAnswer() {
        backend.answers(k -> k.equals(0) ? Mono.error(boom) : Mono.just("name"));
        Probe<Integer> probe = read(count);

        assertThat(workOf(() -> pass(100))).isLessThan(FEW * KEYS);
        probe.assertFailed(boom);
    }

    @Test
    void aNewSubscriberThatRetriesEveryKey() {
        backend.answers(k -> Mono.error(new IllegalStateException("down for " + k)));
        follow(count.outcome());
        pass(100);
        backend.isUp();
        Probe<Integer> probe = probe(1);

        assertThat(workOf(() -> probe.subscribeTo(bridge.toPublisher(count)))).isLessThan(FEW * KEYS);
        pass(100);
        probe.assertLive(KEYS);
    }

    @Test
    void aNewKeyOfBindEachBehindAMapThatReadsSignals() {
        WritableSignal<Integer> factor = large.signal(1);
        Probe<Integer> probe = follow(map.mapValues((k, v) -> v * factor.get())
                .bindEach((k, value) -> bridge.switchMap(value, backend))
                .size());
        pass(100);
        map.put(-1, 1);

        assertThat(workOf(() -> map.put(-2, 2))).isLessThan(FEW);
        pass(100);
        probe.assertLive(KEYS, KEYS + 2);
    }
}
