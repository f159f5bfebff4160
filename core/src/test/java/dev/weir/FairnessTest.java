package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import dev.weir.testing.ManualExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No thread is captured by other threads' work, and none is starved by it. */
class FairnessTest extends GraphFixture {
    static final int FLOOD = 20_000;

    final ManualExecutor executor = new ManualExecutor();

    @Test
    void holderDoesABoundedShareOfTheBacklogAndTheExecutorDoesTheRestInOrder() {
        SignalGraph busy = graphs.create(builder -> builder.executor(executor));
        List<Integer> order = new ArrayList<>();

        try (HeldTurn held = HeldTurn.of(busy)) {
            IntStream.range(0, FLOOD).forEach(i -> busy.post(() -> order.add(i)));
        }
        assertThat(order.size()).isLessThan(FLOOD / 4);
        executor.runAll();

        assertThat(order).isEqualTo(IntStream.range(0, FLOOD).boxed().toList());
    }

    @Test
    void postThatFindsTheGraphFreeDoesNotOvertakeEarlierOnes() {
        SignalGraph busy = graphs.create(builder -> builder.executor(executor));
        List<Integer> order = new ArrayList<>();
        try (HeldTurn held = HeldTurn.of(busy)) {
            IntStream.range(0, FLOOD).forEach(i -> busy.post(() -> order.add(i)));
        }

        busy.post(() -> order.add(FLOOD));
        executor.runAll();

        assertThat(order).isEqualTo(IntStream.rangeClosed(0, FLOOD).boxed().toList());
    }

    @Test
    void directCallDoesNotDependOnTheExecutorGettingRoundToTheBacklog() {
        SignalGraph busy = graphs.create(builder -> builder.executor(executor));
        WritableSignal<Integer> number = busy.signal(0);
        try (HeldTurn held = HeldTurn.of(busy)) {
            Background.run(() -> IntStream.range(0, FLOOD).forEach(i -> busy.post(runs::incrementAndGet)))
                    .join();
        }

        number.set(1);

        assertThat(number.get()).isEqualTo(1);
        assertThat(runs).hasValueLessThan(FLOOD);
    }

    @Test
    void writerGetsItsTurnsWhileWorkKeepsArriving() {
        WritableSignal<Integer> number = graph.signal(0);
        AtomicBoolean stop = new AtomicBoolean();
        Runnable endless = new Runnable() {
            @Override
            public void run() {
                runs.incrementAndGet();
                if (!stop.get()) {
                    graph.post(this);
                }
            }
        };
        Background<Void> flooder = Background.run(() -> graph.post(endless));
        Background.awaitUntil(() -> runs.get() > 1_000);

        try {
            Background.run(() -> IntStream.range(0, 100).forEach(i -> number.update(x -> x + 1)))
                    .join();
        } finally {
            stop.set(true);
        }

        flooder.join();
        CountDownLatch drained = new CountDownLatch(1);
        graph.post(drained::countDown);
        Background.await(drained);
        assertThat(number.get()).isEqualTo(100);
    }

    @Test
    void defaultExecutorUsesADaemonThreadThatEndsWithTheGraph() {
        AtomicReference<Thread> last = new AtomicReference<>();
        try (HeldTurn held = HeldTurn.of(graph)) {
            IntStream.range(0, FLOOD).forEach(i -> graph.post(() -> {}));
            graph.post(() -> last.set(Thread.currentThread()));
        }
        Background.awaitUntil(() -> last.get() != null);

        assertThat(last.get().getName()).startsWith("weir-");
        assertThat(last.get().isDaemon()).isTrue();

        graph.close();
        Background.awaitUntil(() -> !last.get().isAlive());
    }

    @Test
    void singleThreadedCodeNeverUsesTheExecutor() {
        SignalGraph quiet = graphs.create(builder -> builder.executor(executor));
        WritableSignal<Integer> number = quiet.signal(0);
        List<Integer> seen = valuesOf(number);

        quiet.batch(() -> IntStream.range(0, 2_000).forEach(i -> quiet.post(() -> number.update(x -> x + 1))));

        assertThat(executor.queued()).isZero();
        assertThat(seen).hasSize(2_001);
    }
}
