package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.streams.StreamSignals;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.test.publisher.TestPublisher;
import reactor.test.subscriber.TestSubscriber;

/** What is closed together with an effect, a scope or a run of a bind function. */
class OwnershipTest extends GraphFixture {
    final WritableSignal<Integer> trigger = graph.signal(0);
    final WritableSignal<Integer> number = graph.signal(0);

    /** Each way in which a run can own things and then end. */
    enum Ending {
        EFFECT_RERUNS,
        EFFECT_CLOSES,
        WATCH_RERUNS,
        SCOPE_CLOSES,
        OUTER_SCOPE_CLOSES,
        BIND_RERUNS,
        GRAPH_CLOSES
    }

    /** Runs the body once under an owner, and returns what ends that run. */
    Runnable own(Ending ending, Runnable body) {
        Runnable firstTime = () -> {
            if (trigger.get() == 0) {
                body.run();
            }
        };
        switch (ending) {
            case EFFECT_RERUNS -> graph.effect(firstTime);
            case WATCH_RERUNS -> graph.watch(firstTime, Watch::run);
            case BIND_RERUNS ->
                keepObserved(trigger.bind(x -> {
                    firstTime.run();
                    return trigger;
                }));
            case EFFECT_CLOSES -> {
                return graph.effect(body)::close;
            }
            case SCOPE_CLOSES -> {
                return graph.scope(body)::close;
            }
            case OUTER_SCOPE_CLOSES -> {
                return graph.scope(() -> graph.effect(() -> graph.scope(body)))::close;
            }
            case GRAPH_CLOSES -> {
                graph.scope(body);
                return graph::close;
            }
        }
        return () -> trigger.set(1);
    }

    @ParameterizedTest
    @EnumSource
    void ownedThingsAreClosedNewestFirst(Ending ending) {
        Runnable end = own(ending, () -> {
            logOnCleanup("first cleanup");
            graph.effect(() -> logOnCleanup("effect"));
            graph.scope(() -> {
                logOnCleanup("older in scope");
                logOnCleanup("newer in scope");
            });
            graph.watch(() -> logOnCleanup("watch"), Watch::run);
            logOnCleanup("last cleanup");
        });
        assertThat(log).isEmpty();

        end.run();
        end.run();

        assertThat(log)
                .containsExactly(
                        "last cleanup", "watch", "newer in scope", "older in scope", "effect", "first cleanup");
    }

    @ParameterizedTest
    @EnumSource
    void streamSignalsAndFeedsAreCancelled(Ending ending) {
        TestPublisher<Integer> upstream = TestPublisher.create();
        Runnable end = own(ending, () -> {
            StreamSignals.toSignal(graph, upstream);
            StreamSignals.feed(graph, upstream, number::set);
        });
        upstream.assertSubscribers(2);

        end.run();

        upstream.assertNoSubscribers();
    }

    @ParameterizedTest
    @EnumSource(names = "GRAPH_CLOSES", mode = EnumSource.Mode.EXCLUDE)
    void effectsWatchesAndObservationsStopUnlessUnowned(Ending ending) {
        Consumer<String> start = who -> {
            graph.effect(() -> log.add(who + " effect " + number.get()));
            graph.watch(() -> log.add(who + " watch " + number.get()), Watch::run);
            graph.observe(number).onUpdate(update -> log.add(who + " observation"));
        };
        Runnable end = own(ending, () -> {
            graph.unowned(() -> {
                start.accept("unowned");
                return null;
            });
            start.accept("owned");
        });

        end.run();
        log.clear();
        number.set(1);

        assertThat(log).containsExactlyInAnyOrder("unowned effect 1", "unowned watch 1", "unowned observation");
    }

    @ParameterizedTest
    @EnumSource
    void cleanupThatThrowsIsReportedAndTheRestStillRun(Ending ending) {
        Runnable end = own(ending, () -> {
            logOnCleanup("older");
            graph.onCleanup(() -> {
                throw boom;
            });
            logOnCleanup("newer");
        });

        end.run();

        assertThat(log).containsExactly("newer", "older");
        assertThat(graphs.takeError()).isSameAs(boom);
    }

    @Test
    void cleanupsRunBeforeTheNextRun() {
        graph.effect(() -> {
            log.add("run " + number.get());
            logOnCleanup("clean " + number.get());
        });

        number.set(1);

        assertThat(log).containsExactly("run 0", "clean 0", "run 1");
    }

    @Test
    void cleanupsRunUntracked() {
        Scope scope = graph.scope(() -> graph.onCleanup(number::get));
        graph.effect(() -> {
            counted(trigger.get());
            graph.onCleanup(number::get);
            scope.close();
        });
        trigger.set(1);

        number.set(1);

        assertThat(runs).hasValue(2);
    }

    @Test
    void cleanupMayWriteAndTheRunThatFollowsSeesIt() {
        graph.effect(() -> {
            log.add(trigger.get() + " " + number.get());
            if (trigger.get() == 0) {
                graph.onCleanup(() -> number.set(7));
            }
        });

        trigger.set(1);

        assertThat(log).containsExactly("0 0", "1 7");
    }

    @Test
    void cleanupMayCloseItsOwnEffectOrASibling() {
        AtomicReference<Effect> self = new AtomicReference<>();
        self.set(graph.effect(() -> {
            counted(trigger.get());
            logOnCleanup("oldest");
            Effect sibling = graph.effect(() -> logOnCleanup("sibling"));
            graph.onCleanup(sibling::close);
            graph.onCleanup(() -> self.get().close());
        }));

        trigger.set(1);

        assertThat(log).containsExactly("sibling", "oldest");
        assertThat(runs).hasValue(1);
    }

    @Test
    void ownedEffectClosedByHandIsNotClosedAgain() {
        List<Effect> effects = new ArrayList<>();
        Scope scope = graph.scope(() ->
                List.of("a", "b", "c").forEach(name -> effects.add(graph.effect(() -> logOnCleanup(name)))));

        effects.get(1).close();
        scope.close();

        assertThat(log).containsExactly("b", "c", "a");
    }

    @Test
    void scopeWhoseBodyThrowsIsClosedAndRethrows() {
        assertThatThrownBy(() -> graph.scope(() -> {
                    graph.effect(() -> log.add("saw " + number.get()));
                    logOnCleanup("cleaned");
                    throw boom;
                }))
                .isSameAs(boom);

        number.set(1);

        assertThat(log).containsExactly("saw 0", "cleaned");
    }

    @Test
    void runThatThrewOrWaitedStillOwnsWhatItCreated() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        Effect effect = graph.effect(() -> {
            logOnCleanup("cleaned");
            throwIf(waiting.get() == 1, boom);
        });

        waiting.set(1);
        effect.close();

        assertThat(log).containsExactly("cleaned", "cleaned");
        assertThat(graphs.takeError()).isSameAs(boom);
    }

    @Test
    void unownedStillTracksAndUntrackedStillOwns() {
        graph.effect(() -> {
            int seen = graph.unowned(number::get);
            graph.untracked(() -> graph.effect(() -> logOnCleanup("closed " + seen)));
        });

        number.set(1);

        assertThat(log).containsExactly("closed 0");
    }

    @Test
    void whatAComputedCreatesDoesNotBelongToWhoeverHappenedToReadIt() {
        Signal<Effect> creator = graph.computed(() -> graph.effect(() -> log.add("saw " + number.get())));

        graph.effect(creator::get).close();
        number.set(1);

        assertThat(log).containsExactly("saw 0", "saw 1");
    }

    @Test
    void computedsAndSubscriptionsOutliveTheScopeThatCreatedThem() {
        AtomicReference<TestSubscriber<Integer>> subscriber = new AtomicReference<>();
        graph.scope(() -> subscriber.set(subscribe(number.map(x -> x * 2)))).close();

        number.set(1);

        assertThat(subscriber.get().getReceivedOnNext()).containsExactly(0, 2);
    }

    @Test
    void whatHasNoOwnerBelongsToTheGraph() {
        logOnCleanup("cleanup");
        graph.scope(() -> graph.unowned(() -> graph.effect(() -> logOnCleanup("unowned"))))
                .close();
        assertThat(log).isEmpty();

        graph.close();

        assertThat(log).containsExactly("unowned", "cleanup");
    }
}
