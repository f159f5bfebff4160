package dev.weir.reactor;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import dev.weir.streams.Lookup;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;

/** One-shot reads, loaders and timers, on Reactor's schedulers. */
class LookupsTest extends ReactorFixture {
    private final WritableSignal<String> key = graph.signal("a");
    private final AtomicInteger calls = new AtomicInteger();

    private Mono<Integer> callTaking(long millis) {
        return Mono.delay(ofMillis(millis)).map(tick -> calls.incrementAndGet());
    }

    private static <T> List<T> collect(Publisher<T> publisher) {
        List<T> values = new CopyOnWriteArrayList<>();
        var unused = Flux.from(publisher).subscribe(values::add);
        return values;
    }

    @Test
    void aPolledLookupGivesEachAnswer() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        Mono<Integer> poll = ReactorSignals.toMono(
                ReactorSignals.switchMap(key, k -> callTaking(100)).orElse(0));

        List<Integer> answers = collect(poll.repeat(4));
        time.advanceTimeBy(ofMillis(500));

        assertThat(answers).containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void theLimitsOfAReadRunOnVirtualTime() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        Signal<Integer> quiet = ReactorSignals.source(Flux.<Integer>never())
                .initial(7)
                .whileObserved()
                .into(graph);
        collect(ReactorSignals.toFlux(quiet));
        time.advanceTimeBy(ofMillis(300));

        List<Integer> standard = collect(ReactorSignals.toMono(quiet));
        List<Integer> patient = collect(ReactorSignals.toMono(quiet, ofSeconds(1)));

        time.advanceTimeBy(ofMillis(199));
        assertThat(standard).isEmpty();
        time.advanceTimeBy(ofMillis(1));
        assertThat(standard).containsExactly(7);
        assertThat(patient).isEmpty();
        time.advanceTimeBy(ofMillis(500));
        assertThat(patient).containsExactly(7);
    }

    @Test
    void aLoaderRefreshesOnVirtualTime() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        Lookup<Integer> lookup = ReactorSignals.loader((String k) -> callTaking(100))
                .refreshEvery(ofSeconds(1))
                .into(graph)
                .at("k");
        List<Integer> values = collect(ReactorSignals.toFlux(lookup).take(3));

        time.advanceTimeBy(ofMinutes(1));

        assertThat(values).containsExactly(1, 2, 3);
        assertThat(calls).hasValue(3);
    }

    @Test
    void aSubscriberOfTheKeyMayWaitForItsLookup() {
        Signal<String> upper = ReactorSignals.switchMap(key, k -> Mono.just(k.repeat(2)));
        List<String> waitedFor = collect(
                ReactorSignals.toFlux(key).map(k -> ReactorSignals.toMono(upper).block()));
        collect(ReactorSignals.toFlux(upper));

        key.set("b");

        assertThat(waitedFor).containsExactly("aa", "bb");
    }

    @Test
    void aSubscriberOfOneLookupMayWaitForAnotherOfTheSameKey() {
        Signal<String> first = ReactorSignals.switchMap(key, Mono::just);
        Signal<String> second = ReactorSignals.switchMap(key, k -> Mono.just(k.repeat(2)));
        List<String> waitedFor = collect(ReactorSignals.toFlux(first)
                .map(k -> ReactorSignals.toMono(second).block()));
        collect(ReactorSignals.toFlux(second));

        key.set("b");

        assertThat(waitedFor).containsExactly("aa", "bb");
    }

    @Test
    void leavingAFetchDoesNotInterruptTheSubscriberThatItsThreadIsServing() throws InterruptedException {
        CountDownLatch subscribed = new CountDownLatch(1);
        CountDownLatch delivering = new CountDownLatch(1);
        CountDownLatch left = new CountDownLatch(1);
        List<String> events = new CopyOnWriteArrayList<>();
        Mono<String> blocking = Mono.fromCallable(() -> {
                    subscribed.await();
                    return "answer";
                })
                .subscribeOn(Schedulers.boundedElastic());
        Signal<String> answer = ReactorSignals.switchMap(key, k -> k.equals("a") ? blocking : Mono.never());
        graph.effect(answer::get);
        var unused = ReactorSignals.toFlux(answer).subscribe(value -> {
            delivering.countDown();
            try {
                left.await();
                events.add("interrupted: " + Thread.interrupted());
            } catch (InterruptedException e) {
                events.add("interrupted: true");
            }
        });
        subscribed.countDown();
        delivering.await();

        key.set("b");
        left.countDown();

        await().untilAsserted(() -> assertThat(events).containsExactly("interrupted: false"));
    }

    @Test
    void aSchedulerThatIsDisposedOfDuringARestEndsTheSubscription() {
        Scheduler scheduler = VirtualTimeScheduler.create();

        StepVerifier.create(ReactorSignals.toFlux(key, Delivery.atMostEvery(ofMillis(10)), scheduler))
                .expectNext("a")
                .then(() -> key.set("b"))
                .then(scheduler::dispose)
                .verifyError(RejectedExecutionException.class);
    }

    @Test
    void blockingInsideATurnThrowsAtOnce() {
        Mono<String> read = ReactorSignals.toMono(key);

        graph.batch(() -> {
            assertThatIllegalStateException().isThrownBy(read::block).withMessageContaining("inside a turn");
            assertThatIllegalStateException().isThrownBy(() -> read.block(ofMinutes(9)));
            assertThatIllegalStateException().isThrownBy(read::blockOptional);
            assertThatIllegalStateException().isThrownBy(() -> read.blockOptional(ofMinutes(9)));
        });

        assertThat(read.block()).isEqualTo("a");
    }

    @Test
    void aFatalErrorReachesACallerThatBlocks() {
        LinkageError fatal = new LinkageError("fatal");

        assertThatThrownBy(() -> ReactorSignals.toMono(key)
                        .map(k -> {
                            throw fatal;
                        })
                        .block())
                .isSameAs(fatal);
    }
}
