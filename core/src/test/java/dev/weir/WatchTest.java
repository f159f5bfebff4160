package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Effects whose user decides when they run. */
class WatchTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(0);
    final Signal<Integer> tens = number.map(x -> x / 10);
    final List<Watch> scheduled = new ArrayList<>();

    Watch watchTens() {
        return graph.watch(() -> log.add("saw " + tens.get()), scheduled::add);
    }

    @Test
    void isScheduledOnceWhenCreatedAndRunsOnlyWhenTold() {
        Watch watch = watchTens();
        number.set(10);
        assertThat(scheduled).containsExactly(watch);
        assertThat(log).isEmpty();

        watch.run();
        watch.run();

        assertThat(log).containsExactly("saw 1");
    }

    @Test
    void isScheduledOnceEachTimeItGoesStale() {
        Watch watch = watchTens();
        watch.run();

        number.set(10);
        assertThat(tens.get()).isEqualTo(1);
        number.set(20);
        assertThat(scheduled).hasSize(2);

        watch.run();
        number.set(30);
        assertThat(scheduled).hasSize(3);
        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void goingStaleComputesNothing() {
        graph.watch(number.map(x -> counted(x))::get, scheduled::add).run();

        number.set(1);

        assertThat(scheduled).hasSize(2);
        assertThat(runs).hasValue(1);
    }

    @Test
    void runSkipsTheBodyWithoutARealChangeAndTheWatchStaysAlert() {
        Watch watch = watchTens();
        watch.run();

        number.set(5);
        watch.run();
        assertThat(log).containsExactly("saw 0");
        scheduled.clear();

        number.set(10);
        assertThat(scheduled).containsExactly(watch);
    }

    @Test
    void scheduleIsCalledOutsideAnyTurn() {
        graph.batch(() -> {
            graph.watch(number::get, watch -> {
                assertGraphIsFree();
                runs.incrementAndGet();
                watch.run();
            });
            assertThat(runs).hasValue(0);
        });

        number.set(1);

        assertThat(runs).hasValue(2);
    }

    @Test
    void bodyThatWritesWhatItReadIsScheduledAgain() {
        Watch watch = graph.watch(() -> number.set(number.get() + 1), scheduled::add);

        watch.run();

        assertThat(number.get()).isEqualTo(1);
        assertThat(scheduled).hasSize(2);
    }

    @Test
    void closedWatchIsNeitherScheduledNorRun() {
        Watch watch = watchTens();
        watch.run();

        graph.batch(() -> {
            number.set(10);
            watch.close();
        });
        watch.run();

        assertThat(scheduled).hasSize(1);
        assertThat(log).containsExactly("saw 0");
    }

    @Test
    void cleanupsRunBeforeTheNextRunAndOnClose() {
        Watch watch = graph.watch(() -> logOnCleanup("cleaned " + number.get()), scheduled::add);
        watch.run();
        number.set(1);
        assertThat(log).isEmpty();

        watch.run();
        watch.close();

        assertThat(log).containsExactly("cleaned 0", "cleaned 1");
    }

    @Test
    void waitsForAPendingSignal() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        graph.watch(() -> log.add("saw " + waiting.get()), Watch::run);

        waiting.set(1);

        assertThat(log).containsExactly("saw 1");
    }

    @Test
    void runInsideAnEffectAddsNoDependencyToIt() {
        Watch watch = watchTens();
        graph.effect(() -> counted(watch).run());

        number.set(10);

        assertThat(runs).hasValue(1);
        assertThat(log).containsExactly("saw 0");
    }

    @Test
    void runInsideAnUndoneTransactionDoesNotShowItsValues() {
        Watch watch = watchTens();

        undone(() -> {
            number.set(990);
            watch.run();
        });
        watch.run();

        assertThat(log).containsExactly("saw 0");
    }

    @Test
    void bodyThatRunsItsOwnWatchDoesNotRecurse() {
        Watch watch = graph.watch(() -> counted(scheduled.get(0)).run(), scheduled::add);

        watch.run();

        assertThat(runs).hasValue(1);
    }

    @Test
    void runByHandStillWorksAfterScheduleHasThrown() {
        Watch watch = graph.watch(() -> log.add("saw " + tens.get()), stale -> {
            throw boom;
        });

        watch.run();
        number.set(10);
        watch.run();

        assertThat(graphs.takeErrors()).containsOnly(boom);
        assertThat(log).containsExactly("saw 0", "saw 1");
    }

    @Test
    void runInsideAComputedIsRefused() {
        Watch watch = watchTens();
        Signal<Integer> runner = graph.computed(() -> {
            watch.run();
            return 1;
        });

        assertThatIllegalStateException().isThrownBy(runner::get).withMessageContaining("post");
        assertThat(log).isEmpty();
    }

    @Test
    void aRunThatIsAskedForInATransactionWaitsUntilThatHasEnded() {
        WritableSignal<Integer> level = graph.signal(1);
        List<Integer> seen = new ArrayList<>();
        Watch watch = graph.watch(() -> seen.add(level.get()), unused -> {});
        watch.run();

        graph.transaction(() -> {
            level.set(2);
            watch.run();
            level.set(3);
        });

        assertThat(seen).containsExactly(1, 3);
    }
}
