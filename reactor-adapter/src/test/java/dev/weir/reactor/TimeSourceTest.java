package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.test.subscriber.TestSubscriber;

class TimeSourceTest extends ReactorFixture {
    private SignalGraph graphOn(Scheduler scheduler) {
        return SignalGraph.builder()
                .debug()
                .errorHandler(handled::add)
                .timeSource(ReactorSignals.timeSource(scheduler))
                .build();
    }

    @Test
    void aGraphFollowsVirtualTimeToTheNanosecond() {
        VirtualTimeScheduler scheduler = VirtualTimeScheduler.create();
        Instant start = Instant.parse("2030-01-01T00:00:00Z");
        scheduler.advanceTimeTo(start);
        Duration period = Duration.ofHours(1).plusNanos(1);

        try (SignalGraph timed = graphOn(scheduler)) {
            TestSubscriber<Instant> ticks = TestSubscriber.create();
            ReactorSignals.toFlux(timed.clock().every(period)).subscribe(ticks);

            scheduler.advanceTimeBy(period.multipliedBy(2).minusNanos(1));
            assertThat(ticks.getReceivedOnNext()).containsExactly(start, start.plus(period));
            scheduler.advanceTimeBy(Duration.ofNanos(1));
            assertThat(ticks.getReceivedOnNext()).hasSize(3);
        }
    }

    @Test
    void aRealSchedulerTellsTheDateAndDeliversWhatFallsDue() {
        Scheduler scheduler = Schedulers.newSingle("keeps-time");
        try (SignalGraph timed = graphOn(scheduler)) {
            Instant before = Instant.ofEpochMilli(System.currentTimeMillis());
            assertThat(timed.clock().now()).isBetween(before, Instant.now());

            String thread = ReactorSignals.toFlux(timed.clock().every(Duration.ofMillis(5)))
                    .map(tick -> Thread.currentThread().getName())
                    .filter(name -> name.startsWith("keeps-time"))
                    .blockFirst(Duration.ofSeconds(20));
            assertThat(thread).isNotNull();
        } finally {
            scheduler.dispose();
        }
    }

    @Test
    void aSchedulerThatCannotKeepTimeBorrowsATimer() {
        try (SignalGraph timed = graphOn(Schedulers.immediate())) {
            Flux<Boolean> later = ReactorSignals.toFlux(timed.clock().after(Duration.ofMillis(20)));

            assertThat(later.blockLast(Duration.ofSeconds(20))).isTrue();
        }
    }
}
