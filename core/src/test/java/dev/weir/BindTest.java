package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Signals that choose, or build, the signal that they follow. */
class BindTest extends GraphFixture {
    final WritableSignal<Integer> key = graph.signal(1);
    final WritableSignal<Integer> number = graph.signal(10);

    /** The computed of each run of {@link #bound}'s function. */
    final List<Signal<Integer>> inner = new ArrayList<>();

    final Signal<Integer> bound = key.bind(k -> {
                Signal<Integer> product = graph.computed(() -> logged(k + "x" + number.get(), k * number.get()));
                inner.add(product.named("product"));
                return product;
            })
            .named("selection");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void functionRunsOnlyWhenItsOwnSignalChanges(boolean observed) {
        assertThat(inner).isEmpty();
        observeIf(observed, bound);
        assertThat(bound.get()).isEqualTo(10);

        number.set(20);
        assertThat(bound.get()).isEqualTo(20);
        assertThat(inner).hasSize(1);

        key.set(2);
        assertThat(bound.get()).isEqualTo(40);
        assertThat(inner).hasSize(2);
    }

    @Test
    void functionIsUntracked() {
        List<Integer> seen = valuesOf(key.bind(k -> graph.constant(k + number.get())));

        number.set(20);
        key.set(2);

        assertThat(seen).containsExactly(11, 22);
    }

    @Test
    void computedOfAnOldRunFailsWithBothNamesAndTheCause() {
        keepObserved(bound);

        key.set(2);

        assertThatIllegalStateException()
                .isThrownBy(inner.get(0)::get)
                .withMessageContainingAll("product", "selection", "invalid", "bind");
        assertThat(inner.get(0).outcome().get()).isInstanceOf(Outcome.Failed.class);
    }

    @Test
    void computedOfAnOldRunNeverRunsAgainEvenIfItIsPulledBeforeTheBind() {
        assertThat(bound.get()).isEqualTo(10);
        List<Outcome<Integer>> seen = outcomesOf(inner.get(0));
        keepObserved(bound);

        graph.batch(() -> {
            number.set(20);
            key.set(2);
        });
        number.set(30);
        key.set(1);

        assertThat(log).containsExactly("1x10", "2x20", "2x30", "1x30");
        assertThat(seen).hasSize(2).last().isInstanceOf(Outcome.Failed.class);
    }

    @Test
    void computedOfAnOldRunIsInvalidEvenIfNothingPullsTheBind() {
        assertThat(bound.get()).isEqualTo(10);

        key.set(2);

        assertThatIllegalStateException().isThrownBy(inner.get(0)::get);
        assertThat(log).containsExactly("1x10");
    }

    @Test
    void effectOfAnOldRunNeverSeesTheNewKey() {
        keepObserved(key.bind(k -> {
            graph.effect(() -> log.add(k + " " + key.get()));
            return number;
        }));

        key.set(2);
        key.set(3);

        assertThat(log).containsExactly("1 1", "2 2", "3 3");
    }

    @Test
    void signalsFromOutsideAndWritableOrUnownedOnesStayValid() {
        Signal<Integer> outside = number.map(x -> x + 1);
        List<Signal<Integer>> created = new ArrayList<>();
        keepObserved(key.bind(k -> {
            created.add(graph.signal(k));
            created.add(graph.unowned(() -> number.map(x -> x * k)));
            return outside;
        }));

        key.set(2);
        number.set(20);

        assertThat(List.of(outside.get(), created.get(0).get(), created.get(1).get()))
                .containsExactly(21, 1, 20);
    }

    @Test
    void computedCreatedByAnOutsideComputedThatTheFunctionReadStaysValid() {
        Signal<Signal<Integer>> factory = graph.computed(() -> number.map(x -> x + 1));
        List<Integer> seen = valuesOf(key.bind(k -> factory.get()));

        key.set(2);
        number.set(20);

        assertThat(seen).containsExactly(11, 21);
    }

    @Test
    void outerRunInvalidatesWhatInnerBindsCreated() {
        keepObserved(key.bind(k -> number.bind(n -> {
            logOnCleanup("closed " + k + " " + n);
            inner.add(graph.computed(() -> k * n));
            return inner.get(inner.size() - 1);
        })));

        graph.batch(() -> {
            number.set(20);
            key.set(2);
        });

        assertThat(log).containsExactly("closed 1 10");
        assertThat(inner).hasSize(2);
        assertThatIllegalStateException().isThrownBy(inner.get(0)::get);
        assertThat(inner.get(1).get()).isEqualTo(40);
    }

    @Test
    void functionMayReadWhatItHasJustCreated() {
        List<Integer> seen =
                valuesOf(key.bind(k -> graph.constant(number.map(x -> x * k).get())));

        key.set(2);

        assertThat(seen).containsExactly(10, 20);
    }

    @Test
    void switchToASignalWithAnEqualValueWakesNobodyButIsFollowed() {
        WritableSignal<Integer> other = graph.signal(10);
        List<Integer> seen = valuesOf(key.bind(k -> k == 1 ? number : other));

        key.set(2);
        number.set(11);
        other.set(12);

        assertThat(seen).containsExactly(10, 12);
    }

    @Test
    void batchRunsTheFunctionOnceOrNotAtAllIfTheKeyIsChangedBack() {
        List<Integer> seen = valuesOf(bound);

        graph.batch(() -> {
            key.set(2);
            key.set(3);
        });
        graph.batch(() -> {
            key.set(4);
            key.set(3);
        });

        assertThat(inner).hasSize(2);
        assertThat(seen).containsExactly(10, 30);
    }

    @Test
    void keyThatIsReadAndThenChangedBackLeavesAWorkingBind() {
        List<Integer> seen = valuesOf(bound);

        graph.batch(() -> {
            key.set(2);
            assertThat(bound.get()).isEqualTo(20);
            key.set(1);
        });
        number.set(11);

        assertThat(seen).containsExactly(10, 11);
    }

    @Test
    void undoneKeyThatWasNeverReadClosesNothing() {
        keepObserved(bound);

        undone(() -> key.set(2));

        assertThat(inner).hasSize(1);
        assertThat(inner.get(0).get()).isEqualTo(10);
    }

    @Test
    void whatWasClosedInAnUndoneTransactionIsRebuilt() {
        Signal<Integer> withEffect = key.bind(k -> {
            graph.effect(() -> log.add(k + " sees " + number.get()));
            return number.map(x -> x * k);
        });
        List<Integer> seen = valuesOf(withEffect);

        undone(() -> {
            key.set(2);
            assertThat(withEffect.get()).isEqualTo(20);
        });
        assertThat(log).noneMatch(event -> event.startsWith("2"));
        log.clear();
        number.set(11);

        assertThat(log).containsExactly("1 sees 11");
        assertThat(seen).containsExactly(10, 11);
    }

    @Test
    void unobservedBindWorksAfterAnUndoneTransaction() {
        assertThat(bound.get()).isEqualTo(10);

        undone(() -> {
            key.set(2);
            assertThat(bound.get()).isEqualTo(20);
        });

        assertThat(bound.get()).isEqualTo(10);
        number.set(11);
        assertThat(bound.get()).isEqualTo(11);
        assertThatIllegalStateException().isThrownBy(inner.get(1)::get);
    }

    @Test
    void pendingOrFailedKeySpreadsAndClosesTheLastRun() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        List<Outcome<Integer>> seen = outcomesOf(waiting.bind(k -> {
            logOnCleanup("closed " + k);
            return number;
        }));

        waiting.set(1);
        waiting.fail(boom);
        assertThat(log).containsExactly("closed 1");
        waiting.set(1);

        assertThat(seen).containsExactly(pending(), ready(10), failed(boom), ready(10));
    }

    @Test
    void pendingOrFailedResultSpreadsWithoutRunningTheFunction() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        List<Outcome<Integer>> seen = outcomesOf(key.bind(k -> counted(waiting)));

        waiting.fail(boom);
        waiting.set(5);

        assertThat(seen).containsExactly(pending(), failed(boom), ready(5));
        assertThat(runs).hasValue(1);
    }

    @Test
    void whatAFunctionCreatedBeforeThrowingIsClosed() {
        keepObserved(key.bind(k -> {
            logOnCleanup("closed " + k);
            throwIf(k == 1, boom);
            return number;
        }));

        key.set(2);

        assertThat(log).containsExactly("closed 1");
    }

    @Test
    void subscriberWithoutDemandCostsNoRun() {
        TestSubscriber<Integer> subscriber = subscribe(bound, 1);

        key.set(2);
        key.set(3);
        assertThat(inner).hasSize(1);
        subscriber.request(1);

        assertThat(inner).hasSize(2);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(10, 30);
    }

    @Test
    void oldRunsDoNotPileUp() {
        List<WeakReference<Object>> payloads = new ArrayList<>();
        keepObserved(key.bind(k -> {
            Object payload = new Object();
            payloads.add(new WeakReference<>(payload));
            graph.effect(() -> assertThat(number.get()).isNotEqualTo(payload));
            return number.map(x -> List.of(x, payload));
        }));

        key.set(2);
        key.set(3);

        Garbage.collectUntil(
                () -> payloads.get(0).refersTo(null) && payloads.get(1).refersTo(null));
    }

    @Test
    void cleanupsOfAnOldRunMayWrite() {
        WritableSignal<Integer> closedRuns = graph.signal(0);
        keepObserved(key.bind(k -> {
            graph.onCleanup(() -> closedRuns.update(x -> x + 1));
            graph.effect(() -> graph.onCleanup(() -> closedRuns.update(x -> x + 10)));
            return number;
        }));

        key.set(2);

        assertThat(closedRuns.get()).isEqualTo(11);
    }

    @Test
    void effectThatKeepsReplacingItsOwnRunIsStoppedAndReported() {
        int practicallyForEver = 20_000;
        Signal<Integer> restless = key.bind(k -> {
            graph.effect("advance", () -> key.set(Math.min(k + 1, practicallyForEver)));
            return number;
        });

        keepObserved(restless);

        assertThat(key.get()).isLessThan(practicallyForEver);
        assertThat(graphs.takeError()).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void observationOfAnOldRunHearsNothingOfTheTurnThatEndsIt() {
        subscribe(
                key.bind(k -> {
                    graph.observe(key)
                            .onUpdate(update ->
                                    log.add(k + " " + update.getClass().getSimpleName()));
                    return number;
                }),
                1);

        key.set(2);

        assertThat(log).containsExactly("1 Initialized");
    }

    @Test
    void scopeClosesWhatItsBindsRunCreated() {
        AtomicReference<Signal<Integer>> escaped = new AtomicReference<>();
        Scope scope = graph.scope(() -> {
            escaped.set(key.bind(k -> {
                graph.effect(() -> log.add(k + " sees " + number.get()));
                return number;
            }));
            keepObserved(escaped.get());
        });

        scope.close();
        number.set(11);

        assertThat(escaped.get().get()).isEqualTo(11);
        assertThat(log).containsExactly("1 sees 10");
    }

    @Test
    void transactionInACleanupOfAnOldRunIsStillUndone() {
        keepObserved(key.bind(k -> {
            graph.onCleanup(() -> graph.transaction(() -> {
                number.set(99);
                throwIf(k == 1, boom);
            }));
            return key;
        }));

        key.set(2);

        assertThat(number.get()).isEqualTo(10);
        assertThat(graphs.takeError()).isSameAs(boom);
    }

    @Test
    void writesOfAnOldRunsCleanupsTakeEffectAfterThePullAndInOrder() {
        keepObserved(key.bind(k -> {
            log.add("run " + k + " sees " + number.get());
            graph.onCleanup(() -> number.update(x -> x - 1));
            graph.onCleanup(() -> number.update(x -> x * 2));
            return key;
        }));

        key.set(2);

        assertThat(log).containsExactly("run 1 sees 10", "run 2 sees 10");
        assertThat(number.get()).isEqualTo(19);
    }

    @Test
    void effectMayTryManyKeysInOneRun() {
        Signal<Integer> withEffect = key.bind(k -> {
            graph.effect(() -> log.add("run " + k));
            return key;
        });

        graph.effect(() -> IntStream.rangeClosed(1, 500).forEach(k -> {
            key.set(k);
            withEffect.peek();
        }));

        assertThat(log).containsExactly("run 500");
    }

    @Test
    void cleanupsOfAnOldRunMayMutateFreezeAndPut() {
        WritableSignal<List<Integer>> closed = graph.signal(new ArrayList<>());
        WritableSignalMap<Integer, String> states = graph.signalMap();
        List<Integer> sizes = valuesOf(closed.map(List::size));
        keepObserved(key.bind(k -> {
            graph.onCleanup(() -> {
                closed.mutate(keys -> keys.add(k));
                states.put(k, "closed");
                number.freeze();
            });
            return key;
        }));

        key.set(2);

        assertThat(sizes).containsExactly(0, 1);
        assertThat(states.at(1).get()).contains("closed");
        assertThat(subscribe(number).isTerminatedComplete()).isTrue();
    }

    @Test
    void aRunInAnUndoneTransactionIsClosedAlthoughNobodyReadsTheBindAgain() {
        Signal<Integer> withCleanup = key.bind(k -> {
            logOnCleanup("close " + k);
            inner.add(number.map(x -> k * x));
            return number;
        });

        undone(() -> {
            key.set(2);
            withCleanup.get();
            inner.get(0).get();
        });

        assertThat(log).containsExactly("close 2");
        assertThat(inner.get(0).outcome().get()).isInstanceOf(Outcome.Failed.class);
    }

    @Test
    void aRunWhoseFunctionThrowsIsClosedAtOnce() {
        Signal<Integer> broken = key.bind(k -> {
            logOnCleanup("close " + k);
            throw boom;
        });

        assertThat(broken.outcome().get()).isEqualTo(failed(boom));
        assertThat(log).containsExactly("close 1");
    }

    @Test
    void anEffectNestedInAnEffectOfAnOutdatedRunDoesNotRun() {
        WritableSignal<Integer> key = graph.signal(1);
        Signal<Integer> bound = key.bind(made -> {
            graph.effect(() -> graph.effect(() -> log.add(made + " sees " + key.get())));
            return graph.constant(made);
        });
        bound.get();

        key.set(2);

        assertThat(bound.get()).isEqualTo(2);
        assertThat(log).containsExactly("1 sees 1", "2 sees 2");
    }
}
