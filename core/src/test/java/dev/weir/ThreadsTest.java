package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Direct calls from many threads. */
class ThreadsTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(0);
    final WritableSignal<Integer> b = graph.signal(0);

    static void inParallel(int threads, int rounds, IntConsumer work) {
        CountDownLatch start = new CountDownLatch(threads);
        IntStream.range(0, threads)
                .mapToObj(thread -> Background.run(() -> {
                    start.countDown();
                    Background.await(start);
                    for (int round = 0; round < rounds; round++) {
                        work.accept(thread);
                    }
                }))
                .toList()
                .forEach(Background::join);
    }

    @Test
    void updateIsAtomicAndEffectsSeeEveryTurnInOrder() {
        List<Integer> seen = new ArrayList<>();
        graph.effect(() -> seen.add(a.get()));

        inParallel(4, 1_000, thread -> a.update(x -> x + 1));

        assertThat(seen).isEqualTo(IntStream.rangeClosed(0, 4_000).boxed().toList());
    }

    @Test
    void readersNeverSeePartOfABatchOrAnUndoneWrite() {
        Signal<Integer> balance = a.combine(b, Integer::sum);

        inParallel(4, 1_000, thread -> {
            switch (thread) {
                case 0 ->
                    graph.batch(() -> {
                        a.update(x -> x + 1);
                        b.update(x -> x - 1);
                    });
                case 1 -> undone(() -> a.set(-1));
                case 2 ->
                    assertThat(graph.<Integer>read(() -> a.get() + b.get())).isZero();
                default -> {
                    assertThat(balance.get()).isZero();
                    assertThat(a.get()).isNotNegative();
                }
            }
        });

        assertThat(a.get()).isEqualTo(1_000);
    }

    @Test
    void getDuringAnotherThreadsBatchGivesTheValueFromBeforeOrAfterIt() {
        AtomicReference<Background<Integer>> reader = new AtomicReference<>();

        graph.batch(() -> {
            a.set(1);
            Background<Integer> started = Background.call(a::get);
            Background.awaitUntil(() -> started.isDone() || started.thread().getState() != Thread.State.RUNNABLE);
            reader.set(started);
            a.set(2);
        });

        assertThat(reader.get().join()).isIn(0, 2);
    }

    @Test
    void writerWaitsForARead() {
        Background<Void> writer = graph.read(() -> {
            Background<Void> waiting = Background.run(() -> a.set(1)).awaitParked();
            assertThat(a.get()).isZero();
            return waiting;
        });

        writer.join();
        assertThat(a.get()).isEqualTo(1);
    }

    @Test
    void everyWaitingWriterGetsItsTurn() {
        List<Background<Void>> writers;
        try (HeldTurn held = HeldTurn.of(graph)) {
            writers = IntStream.range(0, 8)
                    .mapToObj(i -> Background.run(() -> a.update(x -> x + 1)).awaitParked())
                    .toList();
        }

        writers.forEach(Background::join);
        assertThat(a.get()).isEqualTo(8);
    }

    @Test
    void effectsRunOnTheWritersThreadBeforeTheWriteReturns() {
        List<Thread> threads = valuesOf(a.map(x -> Thread.currentThread()));

        Background<Void> writer = Background.run(() -> a.set(1));
        writer.join();

        assertThat(threads).containsExactly(Thread.currentThread(), writer.thread());
    }

    @Test
    void interruptedWaiterKeepsWaitingMakesItsWriteAndKeepsItsFlag() {
        Background<Boolean> writer;
        try (HeldTurn held = HeldTurn.of(graph, () -> a.set(1))) {
            writer = Background.call(() -> {
                        a.update(x -> x * 10);
                        return Thread.interrupted();
                    })
                    .awaitParked();

            writer.thread().interrupt();

            // A waiter that left the flag set would spin instead of parking.
            Background.awaitUntil(() -> !writer.thread().isInterrupted());
            writer.awaitParked();
        }

        assertThat(writer.join()).isTrue();
        assertThat(a.get()).isEqualTo(10);
    }

    @Test
    void interruptedWaiterDoesNotStrandThoseBehindIt() {
        Background<Void> first;
        Background<Void> second;
        try (HeldTurn held = HeldTurn.of(graph)) {
            first = Background.run(() -> a.set(1)).awaitParked();
            second = Background.run(() -> b.set(1)).awaitParked();
            first.thread().interrupt();
        }

        first.join();
        second.join();
        assertThat(List.of(a.get(), b.get())).containsExactly(1, 1);
    }

    @Test
    void threadThatIsAlreadyInterruptedCanUseTheGraph() {
        List<Integer> seen = valuesOf(a);

        boolean stillInterrupted = Background.call(() -> {
                    Thread.currentThread().interrupt();
                    a.set(1);
                    return Thread.interrupted();
                })
                .join();

        assertThat(stillInterrupted).isTrue();
        assertThat(seen).containsExactly(0, 1);
    }
}
