package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Effect;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An asynchronous lookup that follows a key. */
class SwitchMapTest extends StreamTestBase {
    private final WritableSignal<String> key = graph.signal("a");
    private final Map<String, Emitter<String>> lookups = new HashMap<>();
    private final List<String> fetched = new ArrayList<>();
    private final Signal<String> answer = switchMap(key, k -> {
        fetched.add(k);
        return lookup(k);
    });

    private Emitter<String> lookup(String k) {
        return lookups.computeIfAbsent(k, unused -> emitter());
    }

    private Probe<String> everyPair() {
        return eager(watch(graph, () -> key.get() + "=" + answer.get(), buffer(16)));
    }

    @Test
    void isPendingUntilThePublisherAnswersAndThenFollowsIt() {
        Probe<String> probe = eager(toPublisher(answer));
        assertPending(answer);

        lookup("a").emit("A1");
        lookup("a").emit("A2");

        probe.assertLive("A1", "A2");
    }

    @Test
    void isPendingFromTheMomentThatItsKeyChanges() {
        eager(toPublisher(answer));
        lookup("a").emit("A");

        graph.batch(() -> {
            key.set("b");
            assertPending(answer);
        });

        assertPending(answer);
    }

    @Test
    void neverPairsANewKeyWithAnOldAnswer() {
        Probe<String> pairs = everyPair();
        lookup("a").emit("A");

        key.set("b");
        lookup("a").emit("late");
        lookup("b").emit("B");
        lookup("a").emit("later");

        pairs.assertLive("a=A", "b=B");
    }

    @Test
    void dropsAnOldAnswerThatWasWaitingWhileTheKeyChanged() {
        Probe<String> pairs = everyPair();

        graph.batch(() -> {
            lookup("a").emit("A");
            key.set("b");
        });

        pairs.assertLive();
        assertPending(answer);
    }

    @Test
    void anAnswerToAnEarlierVisitOfTheSameKeyIsIgnored() {
        Probe<String> pairs = everyPair();
        key.set("b");
        key.set("a");

        lookup("a").connection(0).emit("first visit");
        lookup("a").connection(1).emit("second visit");

        pairs.assertLive("a=second visit");
    }

    @Test
    void doesNotSubscribeWhileUnobserved() {
        assertPending(answer);
        key.set("b");
        assertPending(answer);

        assertThat(lookup("a").subscriptions()).isZero();
        assertThat(lookup("b").subscriptions()).isZero();
    }

    @Test
    void doesNotCallFetchWhileUnobserved() {
        assertPending(answer);

        assertThat(fetched).isEmpty();
    }

    @Test
    void fetchesOnceForAllItsObservers() {
        eager(toPublisher(answer));
        graph.effect(answer::get);
        lookup("a").emit("A1");
        lookup("a").emit("A2");

        assertThat(fetched).containsExactly("a");
        assertThat(lookup("a").subscriptions()).isOne();
    }

    @Test
    void cancelsThePublisherThatItLeaves() {
        eager(toPublisher(answer));

        key.set("b");

        assertThat(lookup("a").newest().cancels()).isOne();
        assertThat(lookup("b").live()).isOne();
    }

    @Test
    void cancelsTheOldPublisherBeforeItSubscribesToTheNew() {
        List<String> calls = new ArrayList<>();
        lookup("a").afterCancel(() -> calls.add("cancel a"));
        lookup("b").afterSubscribe(() -> calls.add("subscribe b"));
        eager(toPublisher(answer));

        key.set("b");

        assertThat(calls).containsExactly("cancel a", "subscribe b");
    }

    @Test
    void withNoDemandItSwitchesWhenItIsNextPulled() {
        Probe<String> probe = subscribe(toPublisher(answer), 1);
        lookup("a").emit("A");
        key.set("b");
        key.set("c");
        assertThat(fetched).containsExactly("a");

        probe.request(1);
        lookup("c").emit("C");

        assertThat(fetched).containsExactly("a", "c");
        assertThat(lookup("a").live()).isZero();
        probe.assertLive("A", "C");
    }

    @Test
    void cancelsWhenNoLongerObservedAndSubscribesAgainWhenItIs() {
        eager(toPublisher(answer)).cancel();
        assertThat(lookup("a").live()).isZero();

        Probe<String> probe = eager(toPublisher(answer));
        lookup("a").emit("A");

        probe.assertLive("A");
    }

    @Test
    void cancelsALeftPublisherWhenAPausedSubscriberGoes() {
        Probe<String> probe = subscribe(toPublisher(answer), 1);
        lookup("a").emit("A");
        key.set("b");

        probe.cancel();

        assertThat(lookup("a").live()).isZero();
        assertThat(lookup("b").subscriptions()).isZero();
    }

    @Test
    void aKeyThatChangedWhileUnobservedIsNotPairedWithTheOldAnswer() {
        Probe<String> first = everyPair();
        lookup("a").emit("A");
        first.cancel();
        key.set("b");

        assertPending(answer);
        everyPair().assertLive();
        assertThat(lookup("a").subscriptions()).isOne();
    }

    @Test
    void aKeyThatIsChangedBackWithinATurnKeepsItsAnswer() {
        Probe<String> pairs = everyPair();
        lookup("a").emit("A");

        graph.batch(() -> {
            key.set("b");
            key.set("a");
        });

        assertThat(answer.get()).isEqualTo("A");
        assertThat(fetched).containsExactly("a");
        pairs.assertLive("a=A");
    }

    @Test
    void anUndoneKeyIsNeverSubscribedAndTheOldOneGoesOn() {
        Probe<String> pairs = everyPair();
        lookup("a").emit("A1");

        undone(() -> {
            key.set("b");
            assertPending(answer);
        });
        lookup("a").emit("A2");

        assertThat(lookup("b").subscriptions()).isZero();
        assertThat(lookup("a").live()).isOne();
        pairs.assertLive("a=A1", "a=A2");
    }

    @Test
    void anUndoneKeyLeavesTheOldAnswerInPlace() {
        everyPair();
        lookup("a").emit("A");

        undone(() -> {
            key.set("b");
            assertPending(answer);
        });

        assertThat(answer.get()).isEqualTo("A");
    }

    @Test
    void keepLastOptsIntoTheOldAnswer() {
        Signal<String> kept = answer.keepLast();
        Probe<String> pairs = eager(watch(graph, () -> key.get() + "=" + kept.get()));
        lookup("a").emit("A");

        key.set("b");
        lookup("b").emit("B");

        pairs.assertLive("a=A", "b=A", "b=B");
    }

    @Test
    void aSynchronousPublisherAnswersBeforeTheWriteReturns() {
        Probe<String> probe = eager(toPublisher(switchMap(key, k -> Mono.just(k + "!"))));

        key.set("b");

        probe.assertLive("a!", "b!");
    }

    @Test
    void aFailedLookupLastsUntilTheKeyChanges() {
        graph.effect(answer.outcome()::get);
        lookup("a").fail(boom);
        assertThat(failureOf(answer)).isSameAs(boom);

        key.set("b");
        assertPending(answer);
        lookup("b").emit("B");

        assertThat(answer.get()).isEqualTo("B");
    }

    @Test
    void aRetryLooksTheSameKeyUpAgain() {
        Probe<String> probe = eager(Flux.from(toPublisher(answer)).retry(1));

        lookup("a").fail(boom);
        lookup("a").emit("A");

        assertThat(lookup("a").subscriptions()).isEqualTo(2);
        probe.assertLive("A");
    }

    @Test
    void aFailureOfAPublisherThatWasLeftDoesNotFailTheSignal() {
        Probe<String> probe = eager(toPublisher(answer));
        key.set("b");

        lookup("a").fail(boom);
        lookup("b").emit("B");

        probe.assertLive("B");
        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @Test
    void anEmptyPublisherFailsItRatherThanLeaveItPending() {
        Probe<String> probe = eager(toPublisher(answer));

        lookup("a").complete();

        assertThat(probe.error()).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void aPendingKeyFetchesNothing() {
        WritableSignal<String> later = graph.pendingSignal();
        Probe<String> probe = eager(toPublisher(switchMap(later, this::lookup)));
        assertThat(lookups).isEmpty();

        later.set("x");
        lookup("x").emit("X");

        probe.assertLive("X");
    }

    @Test
    void aFailedKeyFailsItAndCancelsTheLookup() {
        graph.effect(answer.outcome()::get);

        key.fail(boom);

        assertThat(failureOf(answer)).isSameAs(boom);
        assertThat(lookup("a").live()).isZero();
    }

    @Test
    void nullIsAKeyLikeAnyOther() {
        Probe<String> probe = eager(toPublisher(answer));

        key.set(null);
        lookup(null).emit("nothing");

        probe.assertLive("nothing");
    }

    @Test
    void whatFetchReadsIsNoDependency() {
        WritableSignal<String> suffix = graph.signal("1");
        Probe<String> probe = eager(toPublisher(switchMap(key, k -> Mono.just(k + suffix.get()))));

        suffix.set("2");

        probe.assertLive("a1");
    }

    @Test
    void lookupsChain() {
        Probe<String> probe = eager(toPublisher(switchMap(answer, this::lookup)));
        lookup("a").emit("x");
        lookup("x").emit("X");

        key.set("b");

        assertThat(lookup("x").live()).isZero();
        probe.assertLive("X");
    }

    @Test
    void aFrozenKeyDoesNotCutALivePublisherShort() {
        Probe<String> probe = eager(toPublisher(answer));
        key.freeze();

        lookup("a").emit("A1");
        lookup("a").emit("A2");

        probe.assertLive("A1", "A2");
    }

    @Test
    void completesOnceItsKeyIsFrozenAndItsPublisherHasCompleted() {
        Probe<String> probe = eager(toPublisher(answer));
        lookup("a").emit("A");
        key.freeze();

        lookup("a").complete();

        probe.assertCompleted("A");
        assertThat(answer.get()).isEqualTo("A");
    }

    @Test
    void completesAlsoWhenThePublisherEndedBeforeTheKeyFroze() {
        Probe<String> probe = eager(toPublisher(answer));
        lookup("a").emit("A");
        lookup("a").complete();

        key.freeze();

        probe.assertCompleted("A");
    }

    @Test
    void aRetryLooksAFrozenKeyUpAgain() {
        key.freeze();
        Probe<String> probe = eager(Flux.from(toPublisher(answer)).retry(2));

        lookup("a").fail(boom);
        lookup("a").complete();
        lookup("a").emit("A");

        assertThat(lookup("a").subscriptions()).isEqualTo(3);
        probe.assertLive("A");
    }

    @Test
    void aKeyThatIsReadOnADetourWithinATurnKeepsItsAnswerAndItsSubscription() {
        Probe<String> pairs = everyPair();
        lookup("a").emit("A1");

        graph.batch(() -> {
            key.set("b");
            assertPending(answer);
            key.set("a");
        });
        assertThat(answer.get()).isEqualTo("A1");
        lookup("a").emit("A2");

        assertThat(fetched).containsExactly("a");
        pairs.assertLive("a=A1", "a=A2");
    }

    @Test
    void aLookupOutlivesTheEffectThatFirstReadIt() {
        Effect firstReader = graph.effect(answer::get);
        Probe<String> probe = eager(toPublisher(answer));

        firstReader.close();
        lookup("a").emit("A");

        probe.assertLive("A");
    }
}
