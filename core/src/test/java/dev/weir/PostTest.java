package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Writes that are left for a later turn. */
class PostTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(0);

    @Test
    void runsAtOnceOnTheCallingThreadWhenTheGraphIsFree() {
        List<Thread> threads = new ArrayList<>();

        graph.post(() -> threads.add(Thread.currentThread()));

        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void eachPostIsALaterTurnOfItsOwnInOrder() {
        List<Integer> seen = valuesOf(number);

        graph.batch(() -> {
            graph.post(() -> {
                graph.post(() -> number.set(5));
                number.set(-1);
                number.set(3);
            });
            graph.post(() -> number.set(4));
            number.set(2);
        });

        assertThat(seen).containsExactly(0, 2, 3, 4, 5);
    }

    @Test
    void returnsWhileTheGraphIsBusy() {
        List<Integer> seen = valuesOf(number);

        try (HeldTurn held = HeldTurn.of(graph, () -> number.set(1))) {
            graph.post(() -> number.set(2));
            graph.post(() -> number.set(3));
            assertThat(graph.stats().backlog()).isEqualTo(2);
        }

        assertThat(seen).containsExactly(0, 1, 2, 3);
        assertThat(graph.stats().backlog()).isZero();
    }

    @Test
    void isAllowedInComputedsEffectsCleanupsAndEqualities() {
        Runnable post = () -> graph.post(() -> number.update(x -> x + 1));
        Signal<Integer> poster = graph.computed(() -> {
            post.run();
            return number.peek();
        });

        assertThat(poster.get()).isZero();
        graph.effect(post);
        graph.scope(() -> graph.onCleanup(post)).close();
        graph.signal(0, (x, y) -> {
                    post.run();
                    return true;
                })
                .set(1);

        assertThat(number.get()).isEqualTo(4);
    }

    @Test
    void postedWritesAreNotTrackedOrOwnedByThePoster() {
        Effect poster = graph.effect(() -> graph.post(() -> {
            runs.addAndGet(1 + number.get());
            graph.effect(() -> log.add("saw " + number.get()));
        }));

        number.set(1);
        poster.close();
        number.set(2);

        assertThat(runs).hasValue(1);
        assertThat(log).containsExactly("saw 0", "saw 1", "saw 2");
    }

    @Test
    void postThatThrowsIsUndoneAndReportedAndLaterOnesRun() {
        List<Integer> seen = valuesOf(number);

        graph.batch(() -> {
            graph.post(() -> {
                number.set(1);
                throw boom;
            });
            graph.post(() -> number.update(x -> x + 10));
        });

        assertThat(graphs.takeError()).isSameAs(boom);
        assertThat(seen).containsExactly(0, 10);
    }

    @Test
    void postThatMeetsAPendingSignalIsReportedBecauseItWillNotRunAgain() {
        WritableSignal<Integer> waiting = graph.pendingSignal();

        graph.post(() -> number.set(waiting.get()));

        assertThat(graphs.takeError()).isInstanceOf(PendingException.class);
    }

    @Test
    void fullBacklogRejectsUntilItHasDrainedAndLosesNothing() {
        SignalGraph small = graphs.create(builder -> builder.maxBacklog(3));

        for (int round = 1; round <= 2; round++) {
            try (HeldTurn held = HeldTurn.of(small)) {
                IntStream.range(0, 3).forEach(i -> small.post(runs::incrementAndGet));
                assertThatThrownBy(() -> small.post(() -> log.add("rejected")))
                        .isInstanceOf(RejectedExecutionException.class)
                        .hasMessageContainingAll("3", "maxBacklog");
            }
            assertThat(runs).hasValue(3 * round);
        }

        assertThat(log).isEmpty();
    }

    @Test
    void backlogLimitAlsoHoldsInsideATurn() {
        SignalGraph small = graphs.create(builder -> builder.maxBacklog(1));

        small.batch(() -> {
            small.post(runs::incrementAndGet);
            assertThatThrownBy(() -> small.post(runs::incrementAndGet)).isInstanceOf(RejectedExecutionException.class);
        });

        assertThat(runs).hasValue(1);
    }

    @Test
    void backlogHoldsAHundredThousandUnlessSet() {
        SignalGraph plain = graphs.createUnchecked();
        Runnable count = runs::incrementAndGet;

        try (HeldTurn held = HeldTurn.of(plain)) {
            IntStream.range(0, 100_000).forEach(i -> plain.post(count));
            assertThatThrownBy(() -> plain.post(count)).isInstanceOf(RejectedExecutionException.class);
        }

        Background.awaitUntil(() -> runs.get() == 100_000);
    }

    @Test
    void postsOfEachThreadKeepTheirOrder() {
        int[] sent = new int[4];
        int[] applied = new int[4];

        ThreadsTest.inParallel(4, 2_000, thread -> {
            int next = sent[thread]++;
            graph.post(() -> {
                assertThat(applied[thread]++).isEqualTo(next);
                runs.incrementAndGet();
            });
        });

        Background.awaitUntil(() -> runs.get() == 8_000 || !graphs.errors().isEmpty());
        assertThat(graphs.errors()).isEmpty();
    }

    @Test
    void postOrCleanupThatMeetsACheckedFailureReportsTheOriginal() {
        IOException checked = new IOException("disk");
        number.fail(checked);

        graph.post(number::get);
        graph.scope(() -> graph.onCleanup(number::get)).close();

        assertThat(graphs.takeErrors()).containsExactly(checked, checked);
    }
}
