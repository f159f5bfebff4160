package dev.weir.leaks;

import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A bind that made only lazy things needs no closing: once nothing observes it, it is collected with them. */
class DroppedBindTest extends StreamTestBase {
    enum Made {
        LAZY_SOURCE,
        COMPUTED_OVER_A_LAZY_SOURCE,
        LAZY_SOURCE_IN_AN_INNER_BIND,
        LOOKUP
    }

    private final WritableSignal<Integer> key = graph.signal(0);

    private Signal<String> bind(Made made, Emitter<String> upstream) {
        return key.bind(outer -> switch (made) {
            case LAZY_SOURCE -> lazy(upstream);
            case COMPUTED_OVER_A_LAZY_SOURCE -> lazy(upstream).map(String::trim);
            case LAZY_SOURCE_IN_AN_INNER_BIND -> key.bind(inner -> lazy(upstream));
            case LOOKUP -> switchMap(key, inner -> upstream);
        });
    }

    private Signal<String> lazy(Emitter<String> upstream) {
        return source(upstream).whileObserved().into(graph);
    }

    @ParameterizedTest
    @EnumSource
    void isCollectedAfterItsSubscriberCancels(Made made) {
        Garbage.awaitCollected(servedOnce(made));
    }

    private WeakReference<Object> servedOnce(Made made) {
        Emitter<String> upstream = emitter();
        Probe<String> request = eager(toPublisher(bind(made, upstream)));
        upstream.emit("answer");
        request.cancel();
        request.assertValues("answer");
        assertThat(upstream.live()).isZero();
        return new WeakReference<>(upstream);
    }

    @ParameterizedTest
    @EnumSource
    void isCollectedAfterItWasOnlyRead(Made made) {
        Garbage.awaitCollected(readOnce(made));
    }

    private WeakReference<Object> readOnce(Made made) {
        Emitter<String> upstream = emitter();
        assertPending(bind(made, upstream));
        return new WeakReference<>(upstream);
    }

    @Test
    void oneThatIsKeptConnectsAgainAndIsCancelledWithTheGraph() {
        Emitter<String> upstream = emitter();
        Signal<String> bound = bind(Made.LAZY_SOURCE, upstream);
        eager(toPublisher(bound)).cancel();
        Garbage.collect();

        Probe<String> second = eager(toPublisher(bound));
        upstream.emit("answer");
        graph.close();

        second.assertCompleted("answer");
        assertThat(upstream.subscriptions()).isEqualTo(2);
        assertThat(upstream.live()).isZero();
    }
}
