package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.VirtualLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;

/** The deliveries that keep the value of every turn: {@code buffer} and {@code dropOldest}. */
class QueuedDeliveryTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);

    private void write(int... values) {
        IntStream.of(values).forEach(signal::set);
    }

    @Test
    void bufferKeepsEveryTurnFromTheMomentOfSubscribing() {
        Publisher<Integer> publisher = toPublisher(signal.map(n -> n * 2), buffer(4));
        write(1);
        Probe<Integer> probe = paused(publisher);
        write(2, 1, 3);

        probe.request(1).assertLive(2);
        probe.request(9).assertLive(2, 4, 2, 6);
    }

    @Test
    void bufferKeepsOneValueForABatchAndNoneForAnUndoneTransaction() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(2)));

        graph.batch(() -> write(1, 2, 3));
        undone(() -> write(4));
        graph.batch(() -> write(5, 3));

        probe.request(9).assertLive(0, 3);
    }

    @Test
    void bufferKeepsTheTurnsThatEndDuringADelivery() {
        Probe<Integer> probe = eager(toPublisher(signal, buffer(8))).afterNext(n -> {
            if (n == 1) {
                write(2, 3, 4);
            }
        });

        write(1);

        probe.assertLive(0, 1, 2, 3, 4);
    }

    @Test
    void bufferSkipsPendingSpellsAndDoesNotRepeatAcrossThem() {
        Signal<Integer> never = graph.pendingSignal();
        Probe<Integer> probe = paused(watch(graph, () -> signal.get() < 0 ? never.get() : signal.get(), buffer(2)));

        write(-1, 0, -1, 1);

        probe.request(9).assertLive(0, 1);
    }

    @Test
    void bufferOverflowsAfterDeliveringWhatItHolds() {
        Probe<Integer> probe = paused(toPublisher(signal.named("price"), buffer(3)));
        write(1, 2, 3, 4);
        probe.request(2).assertLive(0, 1);

        probe.request(1).assertValues(0, 1, 2);

        assertThat(probe.error()).isInstanceOf(BufferOverflowException.class).hasMessageContainingAll("price", "3");
    }

    @Test
    void bufferOverflowsWithTheErrorOfItsLibrary() {
        Probe<Integer> probe = paused(bridge.toPublisher(signal, buffer(1)));
        write(1);

        probe.request(1).assertValues(0);

        assertThat(probe.error()).isInstanceOf(VirtualLibrary.Overflow.class);
    }

    @Test
    void bufferCountsOnlyUndeliveredValues() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(2)));

        for (int n = 1; n <= 100; n++) {
            write(n);
            probe.request(1);
        }

        assertThat(probe.values()).isEqualTo(IntStream.range(0, 100).boxed().toList());
        assertThat(probe.hasEnded()).isFalse();
    }

    @Test
    void aSmallBufferDoesNotOverflowForASubscriberThatKeepsUp() {
        Probe<Integer> probe = eager(toPublisher(signal, buffer(1)));

        whileBusy(() -> IntStream.rangeClosed(1, 5).forEach(n -> graph.post(() -> write(n))));

        eventually(() -> assertThat(probe.hasEnded() || probe.last() == 5).isTrue());
        probe.assertLive(0, 1, 2, 3, 4, 5);
    }

    @Test
    void aRunOfQueuedTurnsDoesNotOverflowASubscriberThatHasDemandAndIsIdle() {
        Probe<Integer> probe = eager(toPublisher(signal, buffer(16)));
        Emitter<Integer> upstream = emitter();
        feed(graph, upstream, signal::set);

        whileBusy(() -> IntStream.rangeClosed(1, 50).forEach(upstream::emit));

        eventually(() -> assertThat(probe.hasEnded() || probe.last() == 50).isTrue());
        assertThat(probe.error()).isNull();
        assertThat(probe.values()).hasSize(51);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 16, 17, 24, 32, 33, 40})
    void inARunOfQueuedTurnsOnlyWhatIsPastTheDemandCountsAgainstTheBuffer(int demand) {
        Probe<Integer> probe = subscribe(toPublisher(signal, buffer(16)), demand + 1L);

        graph.batch(() -> IntStream.rangeClosed(1, demand + 16).forEach(n -> graph.post(() -> write(n))));
        probe.request(100);

        assertThat(probe.error()).isNull();
        assertThat(probe.values()).hasSize(demand + 17);
    }

    @Test
    void aRunOfQueuedTurnsLeavesNoExtraRoomBehind() {
        Probe<Integer> strict = subscribe(toPublisher(signal, buffer(4)), 31);
        Probe<Integer> dropping = subscribe(toPublisher(signal, dropOldest(4)), 31);
        graph.batch(() -> IntStream.rangeClosed(1, 34).forEach(n -> graph.post(() -> write(n))));

        write(35, 36);

        assertThat(strict.request(9).error()).isInstanceOf(BufferOverflowException.class);
        assertThat(dropping.request(9).values()).endsWith(30, 33, 34, 35, 36);
    }

    @Test
    void aSubscriberThatIsStuckOverflowsDespiteItsDemand() {
        Probe<Integer> probe = eager(toPublisher(signal, buffer(2))).afterNext(n -> {
            if (n == 1) {
                write(2, 3, 4, 5);
            }
        });

        write(1);

        probe.assertValues(0, 1, 2, 3);
        assertThat(probe.error()).isInstanceOf(BufferOverflowException.class);
    }

    @Test
    void valuesLinedUpByQueuedTurnsCountAgainstTheBufferOfAStuckSubscriber() {
        Probe<Integer> probe = eager(toPublisher(signal, buffer(4))).afterNext(n -> {
            if (n == 1) {
                write(4, 5, 6);
            }
        });

        graph.batch(() -> IntStream.rangeClosed(1, 3).forEach(n -> graph.post(() -> write(n))));

        probe.assertValues(0, 1, 2, 3, 4, 5);
        assertThat(probe.error()).isInstanceOf(BufferOverflowException.class);
    }

    @Test
    void anOverflowedBufferStopsComputing() {
        AtomicInteger runs = new AtomicInteger();
        paused(toPublisher(counted(signal, runs), buffer(1)));

        write(1, 2, 3, 4);

        assertThat(runs).hasValue(2);
    }

    @Test
    void anOverflowEndsOnlyItsOwnSubscriber() {
        Publisher<Integer> publisher = toPublisher(signal, buffer(1));
        paused(publisher);
        Probe<Integer> fast = eager(publisher);

        write(1, 2);

        fast.assertLive(0, 1, 2);
    }

    @Test
    void aFailureComesAfterTheQueuedValuesAlsoIfTheSignalRecovered() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(2)));
        write(1);
        signal.fail(boom);
        write(2);
        probe.assertLive();

        probe.request(2).assertFailed(boom, 0, 1);
    }

    @Test
    void completionComesAfterTheQueuedValuesAndTakesNoPlaceAmongThem() {
        Probe<Integer> buffered = paused(toPublisher(signal, buffer(2)));
        Probe<Integer> dropping = paused(toPublisher(signal, dropOldest(2)));
        write(1);
        signal.freeze();

        buffered.request(2).assertCompleted(0, 1);
        dropping.request(2).assertCompleted(0, 1);
    }

    @Test
    void cancelDiscardsTheQueueAndItsEnding() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(8)));
        write(1, 2);
        signal.freeze();

        probe.afterNext(n -> probe.cancel()).request(9);

        probe.assertLive(0);
    }

    @Test
    void anIllegalRequestFailsAheadOfTheQueue() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(8)));
        write(1);

        probe.request(0).assertValues();

        assertThat(probe.error()).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void theLargestSizesAllocateNothingUpFront() {
        eager(toPublisher(signal, buffer(Integer.MAX_VALUE))).assertLive(0);
        eager(toPublisher(signal, dropOldest(Integer.MAX_VALUE))).assertLive(0);
    }

    @Test
    void aLongQueueIsDrainedByRequestsFromOnNext() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(20_000)));
        IntStream.range(1, 20_000).forEach(signal::set);

        probe.afterNext(n -> probe.request(1)).request(1);

        assertThat(probe.values()).hasSize(20_000).isSorted();
    }

    @Test
    void dropOldestKeepsTheNewest() {
        Probe<Integer> probe = paused(toPublisher(signal, dropOldest(3)));
        write(1, 2, 3, 4, 5);

        probe.request(9).assertLive(3, 4, 5);
    }

    @Test
    void dropOldestDoesNotBringBackTheValueLastSent() {
        Probe<Integer> probe = subscribe(toPublisher(signal, dropOldest(2)), 1);
        write(1, 0, 2);

        probe.request(1).assertLive(0, 2);
    }

    @Test
    void dropOldestOfOneSendsNothingForAValueThatWasChangedBack() {
        Probe<Integer> probe = subscribe(toPublisher(signal, dropOldest(1)), 1);
        write(1, 0);
        probe.request(1).assertLive(0);

        write(1);

        probe.assertLive(0, 1);
    }

    @Test
    void dropOldestSkipsByTheSignalsOwnEquality() {
        WritableSignal<String> word = graph.signal("a", String::equalsIgnoreCase);
        Probe<String> probe = subscribe(toPublisher(word, dropOldest(2)), 1);
        Stream.of("b", "A", "c").forEach(word::set);

        probe.request(9).assertLive("a", "c");
    }

    @Test
    void dropOldestCompletesWithoutDemandWhenAllThatIsLeftWouldBeARepeat() {
        Probe<Integer> probe = subscribe(toPublisher(signal, dropOldest(1)), 1);
        write(1, 0);

        signal.freeze();

        probe.assertCompleted(0);
    }

    @Test
    void dropOldestKeepsAMutationWhoseEntryWasDropped() {
        List<Integer> original = new ArrayList<>();
        WritableSignal<List<Integer>> list = graph.signal(original);
        Probe<List<Integer>> probe = subscribe(toPublisher(list, dropOldest(1)), 1);
        list.mutate(items -> items.add(1));
        list.set(List.of(9));
        list.set(original);

        probe.request(1);

        assertThat(probe.values()).hasSize(2);
    }

    @Test
    void dropOldestNeverRepeatsAndAlwaysEndsOnTheCurrentValue() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            Probe<Integer> probe = paused(toPublisher(signal, dropOldest(1 + seed % 3)));
            for (int step = 0; step < 40; step++) {
                if (random.nextInt(4) == 0) {
                    probe.request(1);
                } else {
                    write(random.nextInt(3));
                }
            }
            probe.request(9).cancel();

            List<Integer> sent = probe.values();
            assertThat(IntStream.range(1, sent.size()))
                    .as("seed %d sent %s", seed, sent)
                    .noneMatch(i -> sent.get(i).equals(sent.get(i - 1)));
            assertThat(probe.last()).as("seed %d", seed).isEqualTo(signal.get());
        }
    }
}
