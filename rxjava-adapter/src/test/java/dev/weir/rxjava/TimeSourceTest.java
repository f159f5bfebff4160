package dev.weir.rxjava;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TimeSourceTest extends RxFixture {
    private SignalGraph graphOn(Scheduler scheduler) {
        return SignalGraph.builder()
                .debug()
                .errorHandler(handled::add)
                .timeSource(RxSignals.timeSource(scheduler))
                .build();
    }

    @Test
    void aGraphFollowsVirtualTimeToTheNanosecond() {
        Duration period = Duration.ofHours(1).plusNanos(1);

        try (SignalGraph timed = graphOn(clock)) {
            TestSubscriber<Instant> ticks =
                    RxSignals.toFlowable(timed.clock().every(period)).test();

            clock.advanceTimeBy(2 * period.toNanos() - 1, TimeUnit.NANOSECONDS);
            ticks.assertValuesOnly(Instant.EPOCH, Instant.EPOCH.plus(period));
            clock.advanceTimeBy(1, TimeUnit.NANOSECONDS);
            ticks.assertValueCount(3);
        }
    }

    @Test
    void aRealSchedulerTellsTheDateAndSetsTheTimer() {
        try (SignalGraph timed = graphOn(Schedulers.single())) {
            Instant before = Instant.ofEpochMilli(System.currentTimeMillis());
            assertThat(timed.clock().now()).isBetween(before, Instant.now());

            Signal<Boolean> later = timed.clock().after(Duration.ofMillis(20));
            assertThat(RxSignals.toFlowable(later).blockingLast()).isTrue();
        }
    }
}
