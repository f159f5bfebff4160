package dev.weir.rxjava;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Delivery;
import dev.weir.streams.MapPatch;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.observers.TestObserver;
import io.reactivex.rxjava3.plugins.RxJavaPlugins;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class SchedulersTest extends RxFixture {

    private static final Delivery HOURLY = Delivery.atMostEvery(Duration.ofHours(1));

    private final WritableSignal<Integer> number = graph.signal(1);
    private final TestScheduler chosen = new TestScheduler();

    @Test
    void paceFollowsTheComputationScheduler() {
        TestObserver<Integer> observer = RxSignals.toObservable(number, HOURLY).test();

        number.set(2);
        number.set(3);
        clock.advanceTimeBy(3_599, SECONDS);
        observer.assertValuesOnly(1);

        clock.advanceTimeBy(1, SECONDS);
        observer.assertValuesOnly(1, 3);
    }

    @Test
    void computationSchedulerIsLookedUpAfterAssembly() {
        Flowable<Integer> paced = RxSignals.watch(graph, number::get, HOURLY);
        RxJavaPlugins.setComputationSchedulerHandler(real -> chosen);
        TestSubscriber<Integer> subscriber = paced.test();

        number.set(2);
        chosen.advanceTimeBy(3_600, SECONDS);

        subscriber.assertValuesOnly(1, 2);
    }

    @Test
    void gracePeriodFollowsTheComputationScheduler() {
        PublishProcessor<Integer> upstream = PublishProcessor.create();
        Signal<Integer> lazy =
                RxSignals.source(upstream).whileObserved(Duration.ofSeconds(2)).into(graph);

        RxSignals.toFlowable(lazy).test().cancel();
        clock.advanceTimeBy(1, SECONDS);
        RxSignals.toFlowable(lazy).test().cancel();
        clock.advanceTimeBy(1, SECONDS);
        assertThat(upstream.hasSubscribers()).isTrue();

        clock.advanceTimeBy(1, SECONDS);
        assertThat(upstream.hasSubscribers()).isFalse();
    }

    @Test
    void chosenSchedulerTimesThePace() {
        TestSubscriber<Integer> subscriber =
                RxSignals.toFlowable(number, HOURLY, chosen).test();
        chosen.triggerActions();

        number.set(2);
        chosen.advanceTimeBy(3_599, SECONDS);
        subscriber.assertValuesOnly(1);

        chosen.advanceTimeBy(1, SECONDS);
        subscriber.assertValuesOnly(1, 2);
    }

    @Test
    void trampolineLeavesThePaceToTheDefaultRatherThanSleep() {
        TestSubscriber<Integer> subscriber =
                RxSignals.toFlowable(number, HOURLY, Schedulers.trampoline()).test();

        number.set(2);
        subscriber.assertValuesOnly(1);

        clock.advanceTimeBy(3_600, SECONDS);
        subscriber.assertValuesOnly(1, 2);
    }

    @Test
    void everyKindOfStreamDeliversOnItsScheduler() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        TestSubscriber<Integer> flowable =
                RxSignals.toFlowable(number, chosen).test().assertEmpty();
        TestObserver<Integer> observable =
                RxSignals.toObservable(number, chosen).test().assertEmpty();
        TestSubscriber<Integer> watch =
                RxSignals.watch(graph, () -> -number.get(), chosen).test().assertEmpty();
        TestSubscriber<Map<String, Integer>> patches =
                RxSignals.patches(map, chosen).map(MapPatch::updated).test().assertEmpty();

        chosen.triggerActions();

        flowable.assertValuesOnly(1);
        observable.assertValuesOnly(1);
        watch.assertValuesOnly(-1);
        patches.assertValuesOnly(Map.of("a", 1));
    }

    @Test
    void schedulerThatIsShutDownEndsTheSubscription() {
        ExecutorService stopped = Executors.newSingleThreadExecutor();
        stopped.shutdown();

        RxSignals.toFlowable(number, Schedulers.from(stopped)).test().assertFailure(RejectedExecutionException.class);

        // The scheduler reports its own refusals as well.
        assertThat(undeliverable)
                .allSatisfy(error -> assertThat(error).hasCauseInstanceOf(RejectedExecutionException.class));
        undeliverable.clear();
    }

    @Test
    void effectRunsOnItsSchedulerAndMergesWaitingRuns() {
        List<Integer> seen = new ArrayList<>();
        RxSignals.effect(graph, chosen, () -> seen.add(number.get()));
        assertThat(seen).isEmpty();
        chosen.triggerActions();

        number.set(2);
        number.set(3);
        chosen.triggerActions();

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
        Runnable cancel = new RxLibrary(Schedulers.single()).schedule(task, Duration.ofMillis(1));

        running.join();
        cancel.run();
        cancelled.complete(null);

        assertThat(interrupted.join()).isFalse();
    }

    @Test
    void cancelledTimerNeverRuns() {
        List<String> ran = new ArrayList<>();
        RxLibrary library = new RxLibrary(chosen);
        library.schedule(() -> ran.add("kept"), Duration.ofSeconds(1));
        library.schedule(() -> ran.add("cancelled"), Duration.ofSeconds(1)).run();

        chosen.advanceTimeBy(1, SECONDS);

        assertThat(ran).containsExactly("kept");
    }
}
