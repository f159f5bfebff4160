package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.weir.testing.Background;
import dev.weir.testing.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.test.subscriber.TestSubscriber;

/** Depth is limited by the heap, not by the stack. */
class DepthTest extends GraphFixture {
    static final int DEPTH = 100_000;

    /** Far more than fits on the small stack, and cheaper than the full depth. */
    static final int DEEP = 10_000;

    final SignalGraph deep = graphs.createUnchecked();
    final WritableSignal<Integer> source = deep.signal(0);

    static void onSmallStack(Runnable test) {
        Background.runWithStack(512 * 1024, test).join();
    }

    static Signal<Integer> chain(Signal<Integer> start, int length, UnaryOperator<Signal<Integer>> link) {
        Signal<Integer> end = start;
        for (int i = 0; i < length; i++) {
            end = link.apply(end);
        }
        return end;
    }

    Signal<Integer> chain(int length, UnaryOperator<Signal<Integer>> link) {
        return chain(source, length, link);
    }

    Signal<Integer> chain(int length) {
        return chain(length, previous -> deep.computed(() -> previous.get() + 1));
    }

    @Test
    void chainIsReadWatchedUpdatedAndClosed() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEPTH);
            assertThat(end.get()).isEqualTo(DEPTH);

            Effect effect = deep.effect(() -> log.add("saw " + (end.get() - DEPTH)));
            source.set(1);
            effect.close();
            source.set(2);

            assertThat(log).containsExactly("saw 0", "saw 1");
            assertThat(end.get()).isEqualTo(DEPTH + 2);
        });
    }

    @Test
    void effectThatFirstReadsAChainRunsOnce() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEPTH);

            deep.effect(() -> log.add(counted("saw ") + end.get()));
            deep.close();

            assertThat(log).containsExactly("saw " + DEPTH);
            assertThat(runs).hasValue(1);
        });
    }

    static Stream<Arguments> links() {
        return Stream.of(
                link("map", s -> s.map(x -> x + 1)),
                link("combine", s -> s.combine(s, (x, y) -> y + 1)),
                link("peek and get", s -> s.graph().computed(() -> s.peek() * 0 + s.get() + 1)),
                link(
                        "a view made on each run",
                        s -> s.graph().computed(() -> s.orElse(0).get() + 1)),
                link(
                        "a computed made on each run",
                        s -> s.graph().computed(() -> s.graph().computed(s::get).get() + 1)),
                link("cutoff", s -> s.map(x -> x + 1).cutoff(Equality.natural())),
                link("bind's input", s -> s.bind(x -> s.graph().constant(x + 1))),
                link("bind's result", s -> s.graph().signal(1).bind(step -> s.map(x -> x + step))),
                link("fold", s -> s.graph().fold(List.of(s), 1, Integer::sum, (sum, x) -> sum - x)),
                link("linked", s -> s.graph().linked(() -> s.get() + 1)),
                link("keepLast and orElse", s -> s.keepLast().orElse(0).map(x -> x + 1)),
                link("outcome", s -> s.outcome().map(x -> ((Outcome.Ready<Integer>) x).value() + 1)),
                link("late", s -> {
                    LateSignal<Integer> late = s.graph().late();
                    late.bindTo(s);
                    return late.map(x -> x + 1);
                }),
                link("expert", s -> {
                    int[] input = new int[1];
                    ExpertNode<Integer> node = s.graph().expert(() -> input[0] + 1);
                    node.addDependency(s, x -> input[0] = x);
                    return node;
                }));
    }

    private static Arguments link(String name, UnaryOperator<Signal<Integer>> link) {
        return arguments(name, link);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("links")
    void everyKindOfSignalCanBeChained(String name, UnaryOperator<Signal<Integer>> link) {
        onSmallStack(() -> {
            List<Integer> seen = valuesOf(chain(DEEP, link));

            source.set(1);

            assertThat(seen).as(name).containsExactly(DEEP, DEEP + 1);
        });
    }

    @Test
    void derivedMapsCanBeChained() {
        onSmallStack(() -> {
            WritableSignalMap<String, Integer> map = deep.signalMap();
            map.put("a", 0);
            SignalMap<String, Integer> end = map;
            for (int i = 0; i < DEEP; i++) {
                end = i % 2 == 0 ? end.mapValues((key, x) -> x + 2) : end.filter((key, x) -> true);
            }
            List<Optional<Integer>> seen = valuesOf(end.at("a"));

            map.put("a", 1);

            assertThat(seen).containsExactly(Optional.of(DEEP), Optional.of(DEEP + 1));
        });
    }

    @Test
    void chainWhoseEveryLinkFirstReadsTheSourceIsUpdatedWithLinearWork() {
        onSmallStack(() -> {
            List<Integer> seen = valuesOf(chain(DEEP, s -> deep.computed(() -> counted(source.get()) + s.get())));
            runs.set(0);

            source.set(1);

            assertThat(seen).containsExactly(0, DEEP + 1);
            assertThat(runs).hasValueBetween(DEEP, 3 * DEEP);
        });
    }

    @Test
    void failureTravelsDownAChainAndClears() {
        onSmallStack(() -> {
            source.fail(boom);
            List<Outcome<Integer>> seen = outcomesOf(chain(DEEP));

            source.set(0);

            assertThat(seen).containsExactly(failed(boom), ready(DEEP));
        });
    }

    @Test
    void functionThatSwallowsEverythingStillGetsTheRightValue() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(
                    DEEP,
                    previous -> deep.computed(() -> {
                        try {
                            return previous.get() + 1;
                        } catch (Throwable swallowed) {
                            return -1;
                        }
                    }));

            assertThat(end.get()).isEqualTo(DEEP);
        });
    }

    @Test
    void functionThatWrapsEverythingStillGetsTheRightValue() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(
                    DEEP,
                    previous -> deep.computed(() -> {
                        try {
                            return previous.get() + 1;
                        } catch (Throwable cause) {
                            throw new IllegalArgumentException(cause);
                        }
                    }));

            assertThat(end.get()).isEqualTo(DEEP);
        });
    }

    @Test
    void whatAnAbandonedRunPostedOrCreatedIsDropped() {
        AtomicInteger posts = new AtomicInteger();
        onSmallStack(() -> {
            Signal<Integer> end = chain(
                    DEEP,
                    previous -> deep.computed(() -> {
                        deep.post(posts::incrementAndGet);
                        deep.effect(runs::incrementAndGet);
                        return previous.get() + 1;
                    }));

            assertThat(end.get()).isEqualTo(DEEP);
        });
        CountDownLatch drained = new CountDownLatch(1);
        deep.post(drained::countDown);
        Background.await(drained);

        assertThat(posts).hasValue(DEEP);
        assertThat(runs).hasValue(DEEP);
    }

    @Test
    void bindFunctionThatReadsAChainRunsOnce() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEEP);
            Signal<Integer> bound = source.bind(x -> deep.constant(counted(x) + end.get()));

            assertThat(deep.computed(bound::get).get()).isEqualTo(DEEP);
            assertThat(runs).hasValue(1);
        });
    }

    @Test
    void cleanupThatReadsAChainRunsOnceToItsEnd() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEEP);
            Scope scope = deep.scope(() -> deep.onCleanup(() -> log.add(counted("saw ") + end.get())));
            Signal<Integer> closer = deep.computed(() -> {
                scope.close();
                return 1;
            });

            assertThat(closer.get()).isEqualTo(1);
            assertThat(log).containsExactly("saw " + DEEP);
            assertThat(runs).hasValue(1);
        });
    }

    @Test
    void computedThatBuildsAndReadsAChainIsNotStartedAgain() {
        onSmallStack(() -> {
            Signal<Integer> builder = deep.computed(() -> chain(counted(DEEP)).get());

            assertThat(deep.computed(builder::get).get()).isEqualTo(DEEP);
            assertThat(runs).hasValue(1);
        });
    }

    @Test
    void equalityThatReadsAChainDoesNotSpoilTheResult() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEEP);
            WritableSignal<Integer> input = deep.signal(1);
            List<Integer> seen = valuesOf(deep.computed(input::get, (x, y) -> end.get() < 0));

            input.set(2);

            assertThat(seen).containsExactly(1, 2);
        });
    }

    @Test
    void longCycleIsReportedAndRecovers() {
        onSmallStack(() -> {
            WritableSignal<Boolean> closed = deep.signal(true);
            AtomicReference<Signal<Integer>> last = new AtomicReference<>();
            last.set(chain(DEEP, s -> deep.computed(() -> (s == source && closed.get() ? last.get() : s).get() + 1)));

            assertThatIllegalStateException().isThrownBy(last.get()::get).withMessageContaining(" -> ");

            closed.set(false);
            assertThat(last.get().get()).isEqualTo(DEEP);
        });
    }

    @Test
    void chainReadInAnUndoneTransactionIsRestored() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEEP);
            List<Integer> seen = valuesOf(end);

            Transactions.undone(deep, () -> {
                source.set(5);
                assertThat(end.get()).isEqualTo(DEEP + 5);
            });
            source.set(1);

            assertThat(seen).containsExactly(DEEP, DEEP + 1);
        });
    }

    @Test
    void freezingReachesTheEndOfAChain() {
        onSmallStack(() -> {
            TestSubscriber<Integer> subscriber = subscribe(chain(DEEP));

            source.freeze();

            assertThat(subscriber.getReceivedOnNext()).containsExactly(DEEP);
            assertThat(subscriber.isTerminatedComplete()).isTrue();
        });
    }

    @Test
    void chainIsDrawnAndCheckedWithoutRecursion() {
        onSmallStack(() -> {
            Signal<Integer> end = graph.signal(0).named("first");
            for (int i = 0; i < DEEP; i++) {
                end = end.map(x -> x + 1);
            }
            keepObserved(end.named("last"));

            assertThat(graph.toDot()).contains("first", "last");
        });
    }

    @Test
    void chainThatABindBuiltIsReadAndInvalidated() {
        onSmallStack(() -> {
            WritableSignal<Integer> length = deep.signal(DEEP);
            List<Signal<Integer>> ends = new ArrayList<>();
            List<Integer> seen = valuesOf(length.bind(n -> {
                ends.add(chain(n));
                return ends.get(ends.size() - 1);
            }));

            source.set(1);
            length.set(DEEP + 1);

            assertThat(seen).containsExactly(DEEP, DEEP + 1, DEEP + 2);
            assertThatIllegalStateException().isThrownBy(ends.get(0)::get);
        });
    }

    @Test
    void chainFirstReadInAnUndoneTransactionIsRestored() {
        onSmallStack(() -> {
            Signal<Integer> end = chain(DEEP);

            Transactions.undone(deep, () -> {
                source.set(5);
                assertThat(end.get()).isEqualTo(DEEP + 5);
            });

            assertThat(end.get()).isEqualTo(DEEP);
        });
    }

    @Test
    void chainOfKeysInOneMapIsRead() {
        onSmallStack(() -> {
            WritableSignalMap<Integer, Integer> steps = deep.signalMap();
            deep.batch(() -> IntStream.range(0, DEEP).forEach(key -> steps.put(key, 1)));
            AtomicReference<SignalMap<Integer, Integer>> running = new AtomicReference<>();
            running.set(steps.mapValues((key, x) -> {
                throwIf(runs.incrementAndGet() > 5 * DEEP, boom);
                return x + running.get().at(key - 1).get().orElse(0);
            }));
            List<Integer> seen = valuesOf(running.get().snapshot().map(totals -> totals.get(DEEP - 1)));

            steps.put(0, 2);

            assertThat(seen).containsExactly(DEEP, DEEP + 1);
        });
    }

    @Test
    void whatAFinishedComputedPostedStaysWhenItsReaderIsAbandoned() {
        Signal<Integer> end = chain(graph.signal(0), 1_000, below -> graph.computed(() -> below.get() + 1));
        Signal<Integer> finished = graph.computed(() -> {
            graph.post(() -> log.add("finished"));
            return 1;
        });
        Signal<Integer> reader = graph.computed(() -> counted(finished.get()) + end.get());

        graph.batch(() -> {
            graph.post(() -> log.add("earlier"));
            assertThat(reader.get()).isEqualTo(1_001);
        });

        assertThat(runs).hasValueGreaterThan(1);
        assertThat(log).containsExactly("earlier", "finished");
    }

    @Test
    void whatAnAbandonedRunPostedIsDroppedAlsoIfAComputedThatItReadHadFinished() {
        Signal<Integer> end = chain(1_000);
        Signal<Integer> finished = deep.computed(() -> 1);
        Signal<Integer> reader = deep.computed(() -> {
            deep.post(() -> log.add("posted"));
            return counted(finished.get()) + end.get();
        });

        assertThat(reader.get()).isEqualTo(1_001);

        assertThat(runs).hasValueGreaterThan(1);
        assertThat(log).containsExactly("posted");
    }

    @Test
    void anEqualityThatReadsAChainIsNotAbandoned() {
        Signal<Integer> end = chain(1_000);
        WritableSignal<Integer> number = deep.signal(1);
        Signal<Integer> compared = deep.computed(number::get, (a, b) -> counted(a) + end.get() == b + 1_000);
        compared.get();

        number.set(2);

        assertThat(compared.get()).isEqualTo(2);
        assertThat(runs).hasValue(1);
    }
}
