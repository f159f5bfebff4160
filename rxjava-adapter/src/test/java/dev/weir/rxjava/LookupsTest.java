package dev.weir.rxjava;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.disposables.Disposable;
import io.reactivex.rxjava3.observers.TestObserver;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.util.NoSuchElementException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** One-shot reads, loaders and timers, on RxJava's schedulers. */
class LookupsTest extends RxFixture {
    private final WritableSignal<String> key = graph.signal("a");
    private final AtomicInteger calls = new AtomicInteger();

    private Single<Integer> call(String k) {
        return Single.timer(100, MILLISECONDS).map(tick -> calls.incrementAndGet());
    }

    @Test
    void aPolledLookupGivesEachAnswer() {
        TestSubscriber<Integer> polls = RxSignals.toSingle(
                        RxSignals.switchMapSingle(key, this::call).orElse(0))
                .repeat(5)
                .test();

        clock.advanceTimeBy(500, MILLISECONDS);

        polls.assertResult(1, 2, 3, 4, 5);
    }

    @Test
    void theLimitsOfAReadRunOnTheLibrarysClock() {
        Signal<Integer> quiet = RxSignals.source(Flowable.<Integer>never())
                .initial(7)
                .whileObserved()
                .into(graph);
        graph.effect(quiet::get);
        clock.advanceTimeBy(300, MILLISECONDS);

        TestObserver<Integer> standard = RxSignals.toSingle(quiet).test();
        TestObserver<Integer> patient = RxSignals.toSingle(quiet, ofSeconds(1)).test();

        clock.advanceTimeBy(199, MILLISECONDS);
        standard.assertEmpty();
        clock.advanceTimeBy(1, MILLISECONDS);
        standard.assertResult(7);
        patient.assertEmpty();
        clock.advanceTimeBy(500, MILLISECONDS);
        patient.assertResult(7);
    }

    @Test
    void thereIsALoaderForEachKindOfSource() {
        TestSubscriber<Integer> refreshed = RxSignals.toFlowable(RxSignals.loaderOfSingle(this::call)
                        .refreshEvery(ofSeconds(1))
                        .into(graph)
                        .at("k"))
                .test();
        clock.advanceTimeBy(1_200, MILLISECONDS);

        refreshed.assertValuesOnly(1, 2);
        RxSignals.toSingle(RxSignals.loader((String k) -> Flowable.just(k))
                        .into(graph)
                        .at("k"))
                .test()
                .assertResult("k");
        RxSignals.toSingle(RxSignals.loaderOfMaybe((String k) -> Maybe.empty())
                        .into(graph)
                        .at("k"))
                .test()
                .assertFailure(NoSuchElementException.class);
        RxSignals.toSingle(RxSignals.<String, String>loaderOfSingle(k -> null)
                        .into(graph)
                        .at("k"))
                .test()
                .assertError(error -> error.getMessage().contains("fetch returned null"));
    }

    @Test
    void aRestEndsAlthoughItsSchedulerHasDroppedTheTimer() {
        Scheduler dropsTimers = new Scheduler() {
            @Override
            public Worker createWorker() {
                return Schedulers.trampoline().createWorker();
            }

            @Override
            public Disposable scheduleDirect(Runnable task, long delay, TimeUnit unit) {
                return delay == 0 ? super.scheduleDirect(task, 0, unit) : Disposable.empty();
            }
        };
        TestSubscriber<String> paced = RxSignals.toFlowable(key, Delivery.atMostEvery(ofMillis(10)), dropsTimers)
                .take(2)
                .test();

        key.set("b");

        paced.awaitDone(20, SECONDS).assertResult("a", "b");
    }

    @Test
    void blockingInsideATurnThrowsAtOnceAndAFutureDoesNot() throws Exception {
        Single<String> read = RxSignals.toSingle(key);

        Future<String> future = graph.read(() -> {
            assertThatIllegalStateException().isThrownBy(read::blockingGet).withMessageContaining("inside a turn");
            return read.toFuture();
        });

        assertThat(future.get()).isEqualTo("a");
        assertThat(read.blockingGet()).isEqualTo("a");
    }

    @Test
    void aFatalErrorReachesACallerThatBlocks() {
        LinkageError fatal = new LinkageError("fatal");

        assertThatThrownBy(() -> RxSignals.toSingle(key)
                        .map(k -> {
                            throw fatal;
                        })
                        .blockingGet())
                .isSameAs(fatal);
    }
}
