package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import dev.weir.testing.ManualExecutor;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

/** Effects that run on an executor. */
class ExecutorEffectTest extends GraphFixture {
    final ManualExecutor executor = new ManualExecutor();
    final WritableSignal<Integer> number = graph.signal(0);
    final Signal<Integer> tens = number.map(x -> x / 10).map(x -> x);

    Effect logTens() {
        return graph.effect(executor, () -> log.add("saw " + tens.get()));
    }

    @Test
    void everyRunHappensOnTheExecutorAndWaitingRunsAreMerged() {
        logTens();
        assertThat(log).isEmpty();
        executor.runAll();

        number.set(10);
        number.set(20);
        assertThat(tens.get()).isEqualTo(2);
        number.set(30);
        assertThat(executor.queued()).isEqualTo(1);
        assertThat(log).containsExactly("saw 0");
        executor.runAll();

        assertThat(log).containsExactly("saw 0", "saw 3");
    }

    @Test
    void doesNotRunWithoutARealChangeAndStillHearsTheNext() {
        logTens();
        executor.runAll();

        number.set(5);
        executor.runAll();
        number.set(10);
        executor.runAll();

        assertThat(log).containsExactly("saw 0", "saw 1");
    }

    @Test
    void eachRunIsOneTurn() {
        List<Integer> seen = valuesOf(number);
        graph.effect(executor, () -> {
            number.set(1);
            number.set(2);
        });

        executor.runAll();

        assertThat(seen).containsExactly(0, 2);
    }

    @Test
    void runThatWasHandedOverIsDroppedWhenTheEffectOrTheGraphCloses() {
        Effect effect = logTens();
        effect.close();
        executor.runAll();
        logTens();
        graph.close();

        executor.runAll();

        assertThat(log).isEmpty();
    }

    @Test
    void executorIsCalledOutsideTheTurnSoADirectOneWorks() {
        Executor direct = task -> {
            assertGraphIsFree();
            task.run();
        };
        graph.effect(direct, () -> log.add("saw " + number.get()));

        number.set(1);

        assertThat(log).containsExactly("saw 0", "saw 1");
    }

    @Test
    void runThatFindsTheGraphBusyStillHappensOnTheExecutorsThread() {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        graph.effect(executor, () -> threads.add(Thread.currentThread()));
        Background<Void> worker;

        try (HeldTurn held = HeldTurn.of(graph)) {
            worker = Background.run(executor::runNext).awaitParked();
        }
        worker.join();

        assertThat(threads).containsExactly(worker.thread());
    }

    @Test
    void rejectedRunIsReportedAndTheNextChangeTriesAgain() {
        RejectedExecutionException full = new RejectedExecutionException("full");
        logTens();
        executor.runAll();
        executor.refuseWith(full);

        number.set(10);
        assertThat(graphs.takeError()).isSameAs(full);
        executor.accept();
        number.set(20);
        executor.runAll();

        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void changeWhoseRunWasRejectedIsNotForgotten() {
        logTens();
        executor.runAll();
        executor.refuseWith(new RejectedExecutionException());
        number.set(10);
        graphs.takeError();
        executor.accept();

        number.set(11);
        executor.runAll();

        assertThat(log).containsExactly("saw 0", "saw 1");
    }

    @Test
    void ownedEffectDoesNotRunAheadOfAnOwnerThatIsWaitingForItsExecutor() {
        graph.effect(executor, () -> {
            int owner = number.get();
            graph.effect(() -> log.add(owner + " " + number.get()));
        });
        executor.runAll();

        number.set(1);
        executor.runAll();

        assertThat(log).containsExactly("0 0", "1 1");
    }

    @Test
    void longSelfWritingLoopOnADirectExecutorUsesConstantStack() {
        DepthTest.onSmallStack(() -> graph.effect(Runnable::run, () -> number.set(Math.min(number.get() + 1, 10_000))));

        Background.awaitUntil(() -> number.get() == 10_000);
    }

    @Test
    void ownedEffectRunsOnceItsOwnerTurnsOutToBeUnchangedOrIsRejected() {
        graph.effect(executor, () -> {
            tens.get();
            graph.effect(() -> log.add("saw " + number.get()));
        });
        executor.runAll();

        number.set(1);
        executor.runAll();
        executor.refuseWith(boom);
        number.set(2);

        assertThat(log).containsExactly("saw 0", "saw 1", "saw 2");
        assertThat(graphs.takeError()).isSameAs(boom);
    }
}
