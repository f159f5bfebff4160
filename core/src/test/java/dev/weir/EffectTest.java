package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** When effects run, in what order, and what happens when they write or throw. */
class EffectTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(0);
    final WritableSignal<Integer> b = graph.signal(0);

    @Test
    void runsWhenCreatedAndAfterEachRealChangeUntilClosed() {
        Signal<Integer> tens = a.map(x -> x / 10);
        Effect effect = graph.effect(() -> log.add("saw " + tens.get()));

        a.set(5);
        a.set(15);
        effect.close();
        effect.close();
        a.set(25);

        assertThat(log).containsExactly("saw 0", "saw 1");
    }

    @Test
    void effectsRunInCreationOrderWhateverTheOrderOfTheWrites() {
        List<WritableSignal<Integer>> cells = new ArrayList<>();
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            int index = i;
            WritableSignal<Integer> cell = graph.signal(0);
            cells.add(cell);
            graph.effect(() -> order.add(index * cell.get()));
        }
        order.clear();
        Collections.shuffle(cells, new Random(1));

        graph.batch(() -> cells.forEach(cell -> cell.set(1)));

        assertThat(order).isEqualTo(IntStream.range(0, 100).boxed().toList());
    }

    @Test
    void olderEffectRunsFirstEvenIfItCameToTheSignalLater() {
        graph.effect(() -> log.add("older " + (b.get() == 0 ? 0 : a.get())));
        graph.effect(() -> log.add("newer " + a.get()));
        b.set(1);
        log.clear();

        a.set(1);

        assertThat(log).containsExactly("older 1", "newer 1");
    }

    @Test
    void ownerRunsFirstSoWhatItClosesNeverSeesTheChange() {
        graph.effect(() -> {
            graph.effect(() -> log.add("inner " + a.get()));
            log.add("outer " + a.get());
        });
        log.clear();

        a.set(1);

        assertThat(log).containsExactly("inner 1", "outer 1");
    }

    @Test
    void ownedEffectRunsWhenItsOwnerTurnsOutToBeUnchanged() {
        Signal<Boolean> small = a.map(x -> x < 10);
        graph.effect(() -> {
            log.add("outer " + small.get());
            graph.effect(() -> log.add("inner " + a.get()));
        });
        log.clear();

        a.set(1);

        assertThat(log).containsExactly("inner 1");
    }

    @Test
    void effectClosedByAnEarlierOneInTheSameTurnDoesNotRun() {
        AtomicReference<Effect> later = new AtomicReference<>();
        graph.effect(() -> {
            if (a.get() == 1) {
                later.get().close();
            }
        });
        later.set(graph.effect(() -> log.add("saw " + a.get())));

        a.set(1);

        assertThat(log).containsExactly("saw 0");
    }

    @Test
    void effectMayCloseItselfAndWhatItCreatesAfterwardsIsClosedToo() {
        AtomicReference<Effect> self = new AtomicReference<>();
        self.set(graph.effect(() -> {
            if (counted(a.get()) == 1) {
                self.get().close();
                b.get();
                logOnCleanup("cleaned");
                graph.effect(() -> log.add("inner " + b.get()));
            }
        }));

        a.set(1);
        a.set(2);
        b.set(1);

        assertThat(runs).hasValue(2);
        assertThat(log).containsOnlyOnce("cleaned").doesNotContain("inner 1");
    }

    @Test
    void writesOfAnEffectSettleWithinTheTurnAndSubscribersSeeOnlyTheEnd() {
        List<Integer> seen = valuesOf(b);
        graph.effect(() -> b.set(a.get() * 10));
        TestSubscriber<Integer> subscriber = subscribe(a.combine(b, Integer::sum));

        a.set(1);

        assertThat(seen).containsExactly(0, 10);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 11);
    }

    @Test
    void effectThatWritesWhatItReadRunsAgainEvenOnItsFirstRun() {
        Signal<Integer> copy = a.map(x -> x);

        graph.effect(() -> a.set(Math.min(counted(copy.get()) + 1, 3)));

        assertThat(a.get()).isEqualTo(3);
        assertThat(runs).hasValue(4);
    }

    @Test
    void effectThatWritesBeforeItReadsRunsOnce() {
        graph.effect(() -> {
            b.set(a.get() + 1);
            log.add("saw " + b.get());
        });

        a.set(1);

        assertThat(log).containsExactly("saw 1", "saw 2");
    }

    @Test
    void hundredRerunsAreAllowedInEveryTurn() {
        graph.effect(() -> a.set(Math.max(a.get() - 1, 0)));

        a.set(99);
        a.set(99);

        assertThat(a.get()).isZero();
        assertThat(graphs.errors()).isEmpty();
    }

    @Test
    void runawayEffectIsStoppedAndReportedByNameWhileOthersFinish() {
        graph.effect("counter", () -> {
            if (a.get() > 0) {
                a.set(counted(a.get()) + 1);
            }
        });
        List<Integer> seen = valuesOf(a);

        a.set(1);

        assertThat(graphs.takeError())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("counter", "100");
        assertThat(runs).hasValueBetween(100, 101);
        assertThat(seen).endsWith(a.get());
    }

    @Test
    void stoppedEffectStillHearsTheNextChangeThroughAComputed() {
        Signal<Integer> copy = a.map(x -> x).map(x -> x);
        graph.effect("counter", () -> {
            if (copy.get() > 0) {
                a.update(x -> x + 1);
            } else {
                log.add("saw " + copy.get());
            }
        });
        a.set(1);
        assertThat(graphs.takeError()).hasMessageContaining("counter");

        b.set(1);
        assertThat(graphs.errors()).isEmpty();
        a.set(-1);

        assertThat(log).containsExactly("saw 0", "saw -1");
    }

    @Test
    void effectsThatKeepWakingEachOtherAreStopped() {
        graph.effect("ping", () -> b.set(a.get() + 1));

        graph.effect("pong", () -> a.set(b.get() + 1));

        assertThat(graphs.takeErrors())
                .isNotEmpty()
                .allSatisfy(error -> assertThat(error).hasMessageMatching("(?s).*(ping|pong).*"));
    }

    @Test
    void effectThatThrowsOnItsFirstRunIsReportedAndStaysAlive() {
        graph.effect(() -> {
            throwIf(a.get() == 0, boom);
            log.add("recovered");
        });
        assertThat(graphs.takeError()).isSameAs(boom);

        a.set(1);

        assertThat(log).containsExactly("recovered");
    }

    @Test
    void errorHandlerRunsAfterTheTurnAndMayWrite() {
        AtomicReference<WritableSignal<String>> lastError = new AtomicReference<>();
        SignalGraph reporting = graphs.create(builder -> builder.errorHandler(error ->
                Background.run(() -> lastError.get().set(error.getMessage())).join()));
        lastError.set(reporting.signal("none"));

        reporting.effect(() -> {
            throw boom;
        });

        assertThat(lastError.get().get()).isEqualTo("boom");
    }

    @Test
    void computedThatKeepsCreatingAnEffectThatWakesItIsStopped() {
        int practicallyForEver = 20_000;
        Signal<Integer> creator = graph.computed(() -> {
            int seen = a.get();
            graph.effect(() -> a.set(Math.min(seen + 1, practicallyForEver)));
            return 0;
        });

        keepObserved(creator);

        assertThat(a.get()).isLessThan(practicallyForEver);
        assertThat(graphs.takeError()).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void effectThatWatchesManyWritersIsNotTakenForARunaway() {
        List<Integer> seen = valuesOf(b);
        for (int i = 0; i < 300; i++) {
            graph.effect(() -> {
                int step = a.get();
                b.update(x -> x + step);
            });
        }

        a.set(1);

        assertThat(seen).containsExactly(0, 300);
    }
}
