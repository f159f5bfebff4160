package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Equality;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Pause;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;

/** The default delivery: the newest value, computed only on demand and never repeated. */
class LatestDeliveryTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final AtomicInteger runs = new AtomicInteger();

    @Test
    void sendsTheValueThatIsCurrentAtTheFirstRequest() {
        Probe<Integer> probe = paused(toPublisher(signal));
        signal.set(1);
        probe.assertLive();

        probe.request(5);

        probe.assertLive(1);
    }

    @Test
    void sendsAValueAfterEachTurnThatChangedIt() {
        Probe<Integer> probe = eager(toPublisher(signal.map(n -> n / 10)));

        IntStream.of(5, 10, 15, 20).forEach(signal::set);
        graph.signal(0).set(1);

        probe.assertLive(0, 1, 2);
    }

    @Test
    void aDiamondGivesOneValueForEachChange() {
        Signal<Integer> gross = signal.map(n -> n * 100);
        Signal<Integer> fee = gross.map(n -> n / 100);
        Probe<Integer> probe = eager(toPublisher(gross.combine(fee, (g, f) -> g - f)));

        signal.set(1);
        signal.set(2);

        probe.assertLive(0, 99, 198);
    }

    @Test
    void aBatchGivesOneValueAfterItsEnd() {
        Probe<Integer> probe = eager(toPublisher(signal));

        graph.batch(() -> {
            signal.set(1);
            signal.set(2);
            probe.assertLive(0);
        });

        probe.assertLive(0, 2);
    }

    @Test
    void aBatchThatThrowsStillDeliversWhatItWrote() {
        Probe<Integer> probe = eager(toPublisher(signal));

        assertThatThrownBy(() -> graph.batch(() -> {
                    signal.set(1);
                    throw boom;
                }))
                .isSameAs(boom);

        probe.assertLive(0, 1);
    }

    @Test
    void anUndoneTransactionSendsNothingAndLeavesTheSubscriberListening() {
        Signal<Integer> doubled = signal.map(n -> n * 2);
        Probe<Integer> probe = eager(toPublisher(doubled));

        undone(() -> {
            signal.set(1);
            doubled.get();
        });
        probe.assertLive(0);

        signal.set(1);
        probe.assertLive(0, 2);
    }

    @Test
    void aChangeThatAPausedSubscriberMissedSurvivesAnUndoneTransaction() {
        Signal<Integer> doubled = signal.map(n -> n * 2);
        Probe<Integer> probe = subscribe(toPublisher(doubled), 1);
        signal.set(1);

        undone(() -> {
            signal.set(0);
            doubled.get();
        });

        probe.request(1).assertLive(0, 2);
    }

    @Test
    void isPulledOnlyAfterEffectsHaveSettled() {
        graph.effect(() -> signal.set(Math.min(signal.get(), 10)));
        Probe<Integer> probe = eager(toPublisher(signal));

        signal.set(99);

        probe.assertLive(0, 10);
    }

    @Test
    void eachSubscriberHasItsOwnDemand() {
        Publisher<Integer> publisher = toPublisher(signal);
        Probe<Integer> fast = eager(publisher);
        Probe<Integer> slow = subscribe(publisher, 2);

        IntStream.rangeClosed(1, 4).forEach(signal::set);
        slow.request(1);

        fast.assertLive(0, 1, 2, 3, 4);
        slow.assertLive(0, 1, 4);
    }

    @Test
    void turnsThatEndDuringADeliveryAreMergedAndNotComputed() {
        Pause delivering = new Pause();
        Probe<Integer> probe = eager(toPublisher(counted(signal, runs))).afterNext(n -> delivering.here());
        Background<Void> first = Background.run(() -> signal.set(1));
        delivering.awaitReached();

        IntStream.rangeClosed(2, 100).forEach(signal::set);
        assertThat(runs).hasValue(2);
        delivering.resume();
        first.join();

        eventually(() -> probe.assertLive(0, 1, 100));
        assertThat(runs).hasValue(3);
    }

    @Test
    void aLongRunOfQueuedTurnsEndsOnTheLastValue() {
        Probe<Integer> probe = eager(toPublisher(signal));

        graph.batch(() -> IntStream.rangeClosed(1, 100).forEach(n -> graph.post(() -> signal.set(n))));

        assertThat(probe.values()).startsWith(0, 1, 2, 3).isSorted().endsWith(100);
    }

    @Test
    void aPendingSignalSendsNothingAndUsesNoDemand() {
        WritableSignal<Integer> later = graph.pendingSignal();
        Probe<Integer> probe = subscribe(toPublisher(later.map(n -> n + 1)), 1);
        probe.assertLive();

        later.set(1);

        probe.assertLive(2);
    }

    @Test
    void nothingIsComputedBeforeTheFirstRequest() {
        paused(toPublisher(counted(signal, runs)));

        signal.set(1);

        assertThat(runs).hasValue(0);
    }

    @Test
    void aSubscriberThatAsksLaterGetsTheNewestValueComputedOnce() {
        Probe<Integer> probe = subscribe(toPublisher(counted(signal, runs)), 1);
        IntStream.rangeClosed(1, 1_000).forEach(signal::set);
        assertThat(runs).hasValue(1);

        probe.request(10);

        probe.assertLive(0, 1_000);
        assertThat(runs).hasValue(2);
    }

    @Test
    void subscribersShareOneComputation() {
        Publisher<Integer> publisher = toPublisher(counted(signal, runs));
        IntStream.range(0, 10).forEach(i -> eager(publisher));

        signal.set(1);

        assertThat(runs).hasValue(2);
    }

    @Test
    void nothingIsComputedOrSentAfterCancel() {
        Probe<Integer> probe = eager(toPublisher(counted(signal, runs)));

        probe.cancel();
        signal.set(1);
        probe.request(1);
        signal.freeze();

        probe.assertLive(0);
        assertThat(runs).hasValue(1);
    }

    @Test
    void cancelInsideOnSubscribeComputesNothing() {
        Probe<Integer> probe = probe(1);

        probe.afterSubscribe(probe::cancel).subscribeTo(toPublisher(counted(signal, runs)));

        probe.assertLive();
        assertThat(runs).hasValue(0);
    }

    @Test
    void aSubscriberThatAnotherCancelsMidTurnGetsNothingMore() {
        Probe<Integer> first = eager(toPublisher(signal));
        Probe<Integer> second = eager(toPublisher(signal));
        first.afterNext(n -> second.cancel());
        second.afterNext(n -> first.cancel());

        signal.set(1);

        assertThat(List.of(first.last(), second.last())).containsExactlyInAnyOrder(0, 1);
    }

    @Test
    void demandPastTheLargestLongStaysUnbounded() {
        Probe<Integer> probe = subscribe(toPublisher(signal), Long.MAX_VALUE - 1);

        probe.request(Long.MAX_VALUE).request(Long.MAX_VALUE).request(3);
        signal.set(1);

        probe.assertLive(0, 1);
    }

    @Test
    void slowSubscriberSkipsAValueThatWasChangedBack() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);
        signal.set(0);

        probe.request(1).assertLive(0);

        signal.set(2);
        probe.assertLive(0, 2);
    }

    @Test
    void eachSubscriberIsComparedWithWhatItWasItselfSent() {
        Publisher<Integer> publisher = toPublisher(signal.map(n -> n * 2));
        Probe<Integer> sawZero = subscribe(publisher, 1);
        Probe<Integer> sawTwo = subscribe(publisher, 2);
        signal.set(1);
        signal.set(0);

        sawZero.request(1).assertLive(0);
        sawTwo.request(1).assertLive(0, 2, 0);
    }

    @Test
    void aValueIsNotRepeatedAfterAPendingSpell() {
        Signal<Integer> never = graph.pendingSignal();
        Probe<Integer> probe = eager(watch(graph, () -> signal.get() == 1 ? never.get() : 7));

        signal.set(1);
        signal.set(2);

        probe.assertLive(7);
    }

    @Test
    void aFailureThatPassedWhileThereWasNoDemandIsNeverSeen() {
        Probe<Integer> probe = subscribe(toPublisher(signal.map(n -> 10 / (1 - n))), 1);
        signal.set(1);
        signal.set(0);

        probe.request(1).assertLive(10);
    }

    @Test
    void comparesByTheSignalsOwnEqualityAlsoThroughAReadOnlyView() {
        WritableSignal<String> word = graph.signal("a", String::equalsIgnoreCase);
        Probe<String> direct = subscribe(toPublisher(word), 1);
        Probe<String> viewed = subscribe(toPublisher(word.asReadonly()), 1);
        word.set("b");
        word.set("A");

        direct.request(1).assertLive("a");
        viewed.request(1).assertLive("a");
    }

    @Test
    void comparesByTheEqualityOfAComputed() {
        Signal<Integer> parity = graph.computed(signal::get, (a, b) -> a % 2 == b % 2);
        eager(toPublisher(parity));
        Probe<Integer> slow = subscribe(toPublisher(parity), 1);
        signal.set(1);
        signal.set(2);

        slow.request(1).assertLive(0);
    }

    @Test
    void anEqualityOfNeverRepeatsAValueForEachWriteAndOnlyThen() {
        WritableSignal<Integer> ticks = graph.signal(0, Equality.never());
        Probe<Integer> probe = subscribe(toPublisher(ticks.asReadonly()), 2);

        ticks.set(0);
        probe.request(5);
        graph.stabilize();

        probe.assertLive(0, 0);
    }

    @Test
    void mutateIsAlwaysAChangeAlsoThroughAReadOnlyView() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());
        Probe<List<Integer>> direct = eager(toPublisher(list));
        Probe<List<Integer>> viewed = eager(toPublisher(list.asReadonly()));
        Probe<List<Integer>> buffered = eager(toPublisher(list, buffer(4)));

        list.mutate(items -> items.add(1));
        list.mutate(items -> {});

        assertThat(List.of(direct, viewed, buffered))
                .allSatisfy(probe -> assertThat(probe.values()).hasSize(3));
    }

    @Test
    void aPausedSubscriberIsToldOfMutationsOnce() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());
        Probe<List<Integer>> probe = subscribe(toPublisher(list), 1);
        list.mutate(items -> items.add(1));
        list.mutate(items -> items.add(2));

        probe.request(5);

        assertThat(probe.values()).hasSize(2);
    }

    @Test
    void aMutationIsNotHiddenByWritesThatComeBackToTheSameObject() {
        List<Integer> original = new ArrayList<>();
        WritableSignal<List<Integer>> list = graph.signal(original);
        Probe<List<Integer>> probe = subscribe(toPublisher(list), 1);
        list.mutate(items -> items.add(1));
        list.set(List.of(9));
        list.set(original);

        probe.request(1);

        assertThat(probe.values()).hasSize(2);
    }

    @Test
    void aCopyGivesSubscribersEachStateOfAMutatedValue() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());
        Probe<List<Integer>> probe = eager(toPublisher(list.map(List::copyOf)));

        list.mutate(items -> items.add(1));
        list.mutate(items -> {});

        probe.assertLive(List.of(), List.of(1));
    }

    @Test
    void watchFollowsWhatItsLastRunRead() {
        WritableSignal<Integer> other = graph.signal(100);
        Probe<Integer> probe = eager(watch(graph, () -> {
            runs.incrementAndGet();
            return signal.get() == 0 ? other.get() : signal.get();
        }));

        other.set(101);
        signal.set(1);
        other.set(102);

        probe.assertLive(100, 101, 1);
        assertThat(runs).hasValue(3);
    }

    @Test
    void watchRunsNothingWithoutDemandAndRefusesWrites() {
        Probe<Integer> probe = paused(watch(graph, () -> {
            signal.set(runs.incrementAndGet());
            return 1;
        }));
        assertThat(runs).hasValue(0);

        probe.request(1);

        assertThat(probe.error()).isInstanceOf(IllegalStateException.class).hasMessageContaining("post");
    }

    @Test
    void subscribingInsideAnEffectRecordsNoDependency() {
        Probe<Integer> probe = probe(Long.MAX_VALUE);
        graph.effect(() -> {
            runs.incrementAndGet();
            probe.subscribeTo(toPublisher(signal));
        });

        signal.set(1);

        probe.assertLive(0, 1);
        assertThat(runs).hasValue(1);
    }
}
