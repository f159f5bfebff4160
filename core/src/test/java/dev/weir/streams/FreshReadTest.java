package dev.weir.streams;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Outcome;
import dev.weir.PendingException;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.TimeSource;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.LookupTestBase;
import dev.weir.streams.support.Probe;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** One-shot reads of signals with lazy sources behind them. */
class FreshReadTest extends LookupTestBase {
    private final Emitter<String> upstream = emitter();
    private final Signal<String> quiet =
            bridge.source(upstream).initial("old").whileObserved().into(graph);

    @Test
    void everyPollGetsItsOwnAnswerAlsoThroughOperatorsThatHidePending() {
        readTaking(100, lookup.orElse("loading")).assertCompleted("a1");
        readTaking(100, lookup).assertCompleted("a2");
        readTaking(100, lookup.keepLast()).assertCompleted("a3");
        readTaking(100, lookup.outcome()).assertCompleted(new Outcome.Ready<>("a4"));
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void anAnswerThatEqualsTheOldValueEndsTheWait() {
        backend.answers(k -> Mono.just("same"));
        readTaking(100, lookup);

        readTaking(100, lookup.map(String::length)).assertCompleted(4);
    }

    @Test
    void waitsForEverySourceAndForThoseThatAnAnswerStarts() {
        Signal<String> chained = bridge.switchMap(lookup, backend).orElse("?");
        Signal<String> slow = bridge.switchMap(graph.signal("s"), backend(150)).orElse("?");

        readTaking(200, chained.combine(slow, String::concat)).assertCompleted("a12s1");
    }

    @Test
    void reachesSourcesBehindTheKeysOfAMap() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("k", 0);

        readTaking(100, map.mapValues((k, v) -> lookup.orElse("?").get()).snapshot())
                .assertCompleted(Map.of("k", "a1"));
    }

    @Test
    void doesNotWaitForASourceThatHasAnsweredOrIsNotBehindTheSignal() {
        follow(lookup);
        pass(100);
        follow(quiet);

        readTaking(0, lookup).assertCompleted("a1");
        readTaking(0, key).assertCompleted("a");
    }

    @Test
    void stopsWaitingForASourceThatTheSignalHasLeft() {
        WritableSignal<Boolean> wanted = graph.signal(true);
        follow(lookup);
        Probe<String> probe =
                read(graph.computed(() -> wanted.get() ? lookup.orElse("?").get() : "none"));

        wanted.set(false);

        probe.assertCompleted("none");
    }

    @Test
    void givesUpOnAFetchAfterTwoSecondsAndOnAQuietStreamAfterHalfOfOne() {
        backend.takes(5_000);

        readTaking(2_000, lookup.orElse("loading")).assertCompleted("loading");
        readTaking(500, quiet).assertCompleted("old");
    }

    @Test
    void waitsWithoutLimitWhileThereIsNothingToGive() {
        backend.takes(60_000);

        readTaking(60_000, lookup).assertCompleted("a1");
    }

    @Test
    void aFailureThatAnOldValueCausedWaitsToo() {
        Probe<String> probe = read(quiet.map(value -> value.substring(4)));

        upstream.emit("new value");

        probe.assertCompleted("value");
    }

    @Test
    void theLimitRunsFromTheConnectionIfThatIsEarlier() {
        follow(quiet);
        pass(300);

        readTaking(200, quiet).assertCompleted("old");
        readTaking(0, quiet).assertCompleted("old");
    }

    @Test
    void theLimitRunsFromTheStartOfTheReadIfThatIsEarlier() {
        backend.takes(1_500);

        readTaking(2_000, bridge.switchMap(lookup, backend).orElse("?")).assertCompleted("?");
    }

    @Test
    void aTimeoutReplacesBothLimits() {
        backend.takes(5_000);
        Freshness patient = Freshness.within(ofSeconds(10));

        endsAfter(5_000, read(lookup.orElse("?"), patient)).assertCompleted("a1");
        endsAfter(10_000, read(quiet, patient)).assertCompleted("old");
        endsAfter(0, read(lookup, Freshness.within(Duration.ZERO))).assertCompleted("a1");
        assertThat(backend.inFlight()).containsExactly("a");
    }

    @Test
    void whatAReadGaveUpOnStaysConnectedUntilItAnswers() {
        readTaking(500, quiet);
        pass(20_000);

        upstream.emit("new");

        assertThat(upstream.live()).isZero();
        assertThat(library.pendingTimers()).isZero();
        readTaking(500, quiet).assertCompleted("new");
    }

    @Test
    void pollingDoesNotKeepAHungFetchForMoreThanThirtySeconds() {
        backend.takes(1_000_000);
        readTaking(2_000, lookup.orElse("?"));
        backend.takes(100);

        for (int second = 0; second < 30; second++) {
            readTaking(0, lookup.orElse("?")).assertCompleted("?");
            pass(1_000);
        }

        assertThat(backend.cancelled()).containsExactly("a");
        readTaking(100, lookup.orElse("?")).assertCompleted("a2");
    }

    @Test
    void aLoaderKeepsALateAnswerForTheNextReadAndThenForgetsIt() {
        Signal<String> polled =
                bridge.loader(backend.takes(3_000)).into(graph).at("k").orElse("loading");
        readTaking(2_000, polled).assertCompleted("loading");
        pass(5_000);

        readTaking(2_000, polled).assertCompleted("k1");

        pass(30_000);
        assertThat(polled.get()).isEqualTo("loading");
    }

    @Test
    void keepForLetsEachPollGetFurtherThroughKeysThatAreReadInSeries() {
        Lookups<Object, String> names =
                bridge.loader(backend.takes(700)).keepFor(Duration.ofMinutes(1)).into(graph);
        Signal<String> polled = graph.computed(() -> names.at("a").get()
                        + names.at("b").get()
                        + names.at("c").get()
                        + names.at("d").get())
                .orElse("loading");

        readTaking(2_000, polled).assertCompleted("loading");
        pass(1_000);

        readTaking(700, polled).assertCompleted("a1b2c3d4");
        readTaking(0, polled).assertCompleted("a1b2c3d4");
    }

    @Test
    void aCancelledReadLeavesNothingConnected() {
        read(quiet).cancel();

        assertThat(upstream.live()).isZero();
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void aDeadlineGivesWhatThereIsAndIsEmptyOnlyForAPendingSignal() {
        Freshness hurried = Freshness.standard().orEmptyAfter(ofMillis(40));

        endsAfter(40, read(quiet, hurried)).assertCompleted("old");
        endsAfter(40, read(lookup, hurried)).assertCompleted();

        pass(60);
        assertThat(lookup.get()).isEqualTo("a1");
    }

    @Test
    void closingTheSourceOrTheGraphEndsTheWait() {
        StreamSignal<String> other =
                bridge.source(upstream).initial("other").whileObserved().into(graph);
        Probe<String> first = read(other);
        Probe<String> second = read(quiet);
        Probe<String> pending = read(lookup);

        other.close();
        first.assertCompleted("other");
        graph.close();

        second.assertCompleted("old");
        pending.assertCompleted();
    }

    @Test
    void doesNotWaitForManualStabilization() {
        SignalGraph manual = graphs.create(SignalGraph.Builder::manualStabilization);
        Signal<String> answer = bridge.switchMap(manual.signal("m"), backend).orElse("?");

        readTaking(100, answer).assertCompleted("m1");
        backend.takes(5_000);
        readTaking(2_000, answer).assertCompleted("m1");
    }

    @Test
    void anEmptyAnswerFailsALookupAndTheEarlierOneIsForgotten() {
        readTaking(100, lookup);
        backend.answers(k -> Mono.empty());

        assertThat(readTaking(100, lookup).error())
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContainingAll("'lookup'", "key a");
        assertPending(lookup);
    }

    @Test
    void theExceptionOfAPendingSignalSaysWhenNothingFetchesIt() {
        Signal<Integer> derived = lookup.map(String::length);
        assertThatThrownBy(derived::get).hasMessageContainingAll("Nothing is fetching", "'lookup'");
        assertThatThrownBy(bridge.loader(backend).into(graph).at("k")::get).hasMessageContaining("Nothing is fetching");
        assertThatThrownBy(graph.pendingSignal()::get).hasMessageNotContaining("fetching");

        follow(lookup);

        assertThatThrownBy(derived::get).isInstanceOf(PendingException.class).hasMessageNotContaining("fetching");
    }

    @Test
    void badLimitsAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Freshness.within(ofMillis(-1)))
                .withMessageContaining("timeout");
        assertThatNullPointerException()
                .isThrownBy(() -> Freshness.standard().orEmptyAfter(null))
                .withMessageContaining("timeout");
        assertThatNullPointerException()
                .isThrownBy(() -> bridge.current(key, null))
                .withMessageContaining("freshness");
    }

    @Test
    void waitsForADebounceToLetTheAnswerThrough() {
        SignalGraph timed = graphs.create(builder -> builder.timeSource(new TimeSource() {
            @Override
            public Instant now() {
                return Instant.EPOCH.plus(library.now());
            }

            @Override
            public Runnable schedule(Runnable task, Duration delay) {
                return library.schedule(task, delay);
            }
        }));
        Signal<String> calm = bridge.switchMap(timed.signal("a"), backend).debounce(ofMillis(300));

        readTaking(400, calm).assertCompleted("a1");
        readTaking(400, calm).assertCompleted("a2");
        readTaking(400, calm.map("<"::concat)).assertCompleted("<a3");

        Lookups<String, String> names = bridge.<String, String>loader(backend).into(timed);
        Signal<String> name = timed.computed(() -> names.at("n").get());
        readTaking(400, name.combine(name.orElse("?").debounce(ofMillis(300)), String::concat))
                .assertCompleted("n4n4");
    }
}
