package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Delivery;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import reactor.test.scheduler.VirtualTimeScheduler;

class SchedulersTest extends ReactorFixture {

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final WritableSignal<Integer> number = graph.signal(1);
    private final List<Object> seen = new ArrayList<>();
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Scheduler byHand = Schedulers.fromExecutor(tasks::add);

    @Test
    void paceFollowsVirtualTimeThatWasInstalledAfterAssembly() {
        Flux<Integer> paced = ReactorSignals.toFlux(number, Delivery.atMostEvery(Duration.ofHours(1)));

        StepVerifier.withVirtualTime(() -> paced)
                .expectNext(1)
                .then(() -> List.of(2, 3).forEach(number::set))
                .expectNoEvent(Duration.ofHours(1))
                .expectNext(3)
                .thenCancel()
                .verify();
    }

    @Test
    void gracePeriodFollowsVirtualTime() {
        VirtualTimeScheduler clock = VirtualTimeScheduler.getOrSet();
        TestPublisher<Integer> upstream = TestPublisher.create();
        Flux<Integer> flux = ReactorSignals.toFlux(
                ReactorSignals.source(upstream).whileObserved(SECOND).into(graph));

        flux.subscribe().dispose();
        clock.advanceTimeBy(SECOND.minusMillis(1));
        flux.subscribe().dispose();
        clock.advanceTimeBy(SECOND.minusMillis(1));
        upstream.assertNotCancelled();

        clock.advanceTimeBy(Duration.ofMillis(1));
        upstream.assertCancelled();
        assertThat(upstream.subscribeCount()).isEqualTo(1);
    }

    @Test
    void chosenSchedulerTimesThePace() {
        VirtualTimeScheduler clock = VirtualTimeScheduler.create();
        ReactorSignals.toFlux(number, Delivery.atMostEvery(Duration.ofHours(1)), clock)
                .subscribe(seen::add);

        number.set(2);
        assertThat(seen).containsExactly(1);
        clock.advanceTimeBy(Duration.ofHours(1));
        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void schedulerWithNoClockLeavesThePaceToTheDefault() {
        VirtualTimeScheduler clock = VirtualTimeScheduler.getOrSet();
        ReactorSignals.toFlux(number, Delivery.atMostEvery(SECOND), Schedulers.immediate())
                .subscribe(seen::add);

        number.set(2);
        assertThat(seen).containsExactly(1);
        clock.advanceTimeBy(SECOND);
        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void everyKindOfFluxDeliversOnItsScheduler() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        ReactorSignals.toFlux(number, byHand).subscribe(seen::add);
        ReactorSignals.watch(graph, () -> -number.get(), byHand).subscribe(seen::add);
        ReactorSignals.patches(map, byHand).subscribe(patch -> seen.add(patch.updated()));
        assertThat(seen).isEmpty();

        runTasks();

        assertThat(seen).containsExactlyInAnyOrder(1, -1, Map.of("a", 1));
    }

    @Test
    void schedulerThatIsShutDownEndsTheSubscription() {
        Scheduler stopped = Schedulers.newSingle("stopped");
        stopped.dispose();

        StepVerifier.create(ReactorSignals.toFlux(number, stopped)).verifyError(RejectedExecutionException.class);
    }

    @Test
    void effectRunsOnItsSchedulerAndMergesWaitingRuns() {
        ReactorSignals.effect(graph, byHand, () -> seen.add(number.get()));
        assertThat(seen).isEmpty();
        runTasks();

        number.set(2);
        number.set(3);
        runTasks();

        assertThat(seen).containsExactly(1, 3);
    }

    @Test
    void cancellingATimerThatHasFiredDoesNotInterruptIt() {
        CompletableFuture<Void> running = new CompletableFuture<>();
        CompletableFuture<Void> cancelled = new CompletableFuture<>();
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        Runnable task = () -> {
            running.complete(null);
            cancelled.join();
            interrupted.complete(Thread.interrupted());
        };
        Runnable cancel = new ReactorLibrary(null).schedule(task, Duration.ofMillis(1));

        running.join();
        cancel.run();
        cancelled.complete(null);

        assertThat(interrupted.join()).isFalse();
    }

    @Test
    void cancelledTimerNeverRuns() {
        VirtualTimeScheduler clock = VirtualTimeScheduler.create();
        ReactorLibrary library = new ReactorLibrary(clock);
        library.schedule(() -> seen.add("kept"), SECOND);
        library.schedule(() -> seen.add("cancelled"), SECOND).run();

        clock.advanceTimeBy(SECOND);

        assertThat(seen).containsExactly("kept");
    }

    private void runTasks() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }
}
