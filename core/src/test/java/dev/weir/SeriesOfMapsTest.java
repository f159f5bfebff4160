package dev.weir;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.Transactions;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import reactor.test.subscriber.TestSubscriber;

/** A long series of maps behaves as the same series of computeds does, call for call. */
class SeriesOfMapsTest extends GraphFixture {
    static final int LENGTH = 6;

    /** The types that a run can carry, each with a way there from a number and back. */
    enum Carrier {
        INTEGER(x -> x),
        LONG(x -> (long) x),
        DOUBLE(x -> x % 7 == 0 ? Double.NaN : x % 7 == 1 ? -0.0 : x % 7 == 2 ? 0.0 : (double) x),
        TEXT(x -> x % 9 == 0 ? null : String.valueOf(x)),
        MIXED(x -> List.<Object>of(x / 4, (long) (x / 4), Math.floor(x / 4.0), "n" + x)
                .get(x % 4));

        @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
        final IntFunction<Object> wrap;

        Carrier(IntFunction<Object> wrap) {
            this.wrap = wrap;
        }

        static int unwrap(Object value) {
            return Math.floorMod(Objects.hashCode(value), 1_009);
        }
    }

    /** One chain, and a trace of everything that its functions and consumers saw. */
    final class Chain {
        final SignalGraph own = graphs.create();
        final List<String> trace = new ArrayList<>();
        final WritableSignal<Object> source = own.signal(0);
        final WritableSignal<Integer> side = own.signal(0);
        final List<Signal<Object>> links = new ArrayList<>();
        final Map<Integer, Runnable> leavers = new HashMap<>();
        final Carrier carrier;

        Chain(Carrier carrier, boolean ofMaps) {
            this.carrier = carrier;
            for (int i = 0; i < LENGTH; i++) {
                Signal<Object> input = i == 0 ? source : links.get(i - 1);
                int index = i;
                links.add(ofMaps ? input.map(x -> apply(index, x)) : own.computed(() -> apply(index, input.get())));
            }
            toggleObserver(LENGTH - 1);
            IntStream.rangeClosed(1, 3).forEach(source::set);
        }

        Object apply(int index, Object input) {
            note("link " + index, input);
            int number = Carrier.unwrap(input);
            throwIf(number % 97 == index + 10, boom);
            int extra = number % 89 == index + 10 ? side.get() : 0;
            return carrier.wrap.apply(index == 2 ? number / 100 : number * 31 + extra + 200);
        }

        void note(String who, Object value) {
            trace.add(who + ": " + value
                    + (value == null ? "" : " " + value.getClass().getSimpleName()));
        }

        void read(int index) {
            try {
                note("read " + index, links.get(index).get());
            } catch (RuntimeException e) {
                assertThat(e).isSameAs(boom);
                note("read " + index, e);
            }
        }

        void toggleObserver(int index) {
            Runnable leaver = leavers.remove(index);
            if (leaver != null) {
                leaver.run();
                return;
            }
            if (index % 2 == 0) {
                leavers.put(index, own.effect(() -> read(index))::close);
                return;
            }
            leavers.put(index, subscribe(own.computed(() -> {
                read(index);
                return index;
            }))::cancel);
        }

        void step(Random random) {
            Object value = carrier.wrap.apply(random.nextInt(1_000));
            int index = random.nextInt(LENGTH);
            switch (random.nextInt(30)) {
                case 0, 1 -> read(index);
                case 2 -> toggleObserver(random.nextBoolean() ? LENGTH - 1 : index);
                case 3 -> source.fail(boom);
                case 4 -> side.update(x -> x + 1);
                case 5 -> own.toDot();
                case 6, 7 ->
                    Transactions.undone(own, () -> {
                        source.set(value);
                        read(index);
                    });
                case 8 ->
                    own.transaction(() -> {
                        source.set(value);
                        read(index);
                    });
                case 9, 10, 11 -> {
                    source.set(0);
                    own.batch(() -> {
                        source.set(value);
                        read(random.nextBoolean() ? LENGTH - 1 : index);
                        source.set(0);
                    });
                }
                case 12 ->
                    List.copyOf(leavers.keySet()).stream()
                            .filter(observed -> observed != LENGTH - 1)
                            .forEach(this::toggleObserver);
                case 13 ->
                    own.batch(() -> {
                        source.set(value);
                        read(index);
                        source.set(carrier.wrap.apply(random.nextInt(1_000)));
                    });
                case 14 ->
                    own.batch(() -> {
                        source.set(value);
                        Transactions.undone(own, () -> read(index));
                    });
                case 15 ->
                    own.batch(() -> {
                        source.set(value);
                        toggleObserver(index);
                    });
                default -> source.set(value);
            }
        }
    }

    final WritableSignal<Integer> source = graph.signal(0);

    /** Subscribes to the end of a chain and writes often enough for it to be fused. The source ends at 10. */
    <T> List<T> warmUp(Signal<T> end) {
        List<T> seen = deliveriesOf(end);
        IntStream.rangeClosed(1, 10).forEach(source::set);
        seen.clear();
        runs.set(0);
        return seen;
    }

    /** An effect would not do: it may write, so a chain that it pulls is not fused. */
    static <T> List<T> deliveriesOf(Signal<T> end) {
        List<T> seen = new ArrayList<>();
        Flux.from(StreamSignals.toPublisher(end)).subscribe(seen::add);
        return seen;
    }

    static long visitsOf(SignalGraph graph, Runnable write) {
        long before = graph.stats().visited();
        write.run();
        return graph.stats().visited() - before;
    }

    @ParameterizedTest
    @EnumSource
    void mapsMakeTheSameCallsAndGiveTheSameValuesAsComputeds(Carrier carrier) {
        for (int seed = 0; seed < 150; seed++) {
            Chain maps = new Chain(carrier, true);
            Chain computeds = new Chain(carrier, false);
            Random forMaps = new Random(seed);
            Random forComputeds = new Random(seed);
            // Many short scripts, because a chain that keeps being looked into is soon left as ordinary nodes.
            for (int step = 0; step < 16; step++) {
                maps.step(forMaps);
                computeds.step(forComputeds);
                assertThat(maps.trace).as("seed %d, step %d", seed, step).isEqualTo(computeds.trace);
                maps.trace.clear();
                computeds.trace.clear();
            }
        }
    }

    @Test
    void middleKeepsItsVeryObjectAndIsReadWithoutRunning() {
        Signal<List<Integer>> middle = source.map(x -> x).map(x -> counted(List.of(x / 5)));
        AtomicReference<List<Integer>> passedOn = new AtomicReference<>();
        warmUp(middle.map(x -> passedOn.updateAndGet(old -> x)).map(x -> x));

        source.set(11);

        assertThat(Background.call(middle::get).join()).isSameAs(passedOn.get());
        assertThat(runs).hasValue(1);
    }

    @Test
    void readerOfTheMiddleThatNothingObservesNoticesChangesAndNothingElse() {
        Signal<Integer> middle = source.map(x -> x).map(x -> x / 100);
        Signal<String> reader = middle.map(x -> logged("reader " + x, "" + x));
        reader.get();
        warmUp(middle.map(x -> x).map(x -> x));

        assertThat(reader.get()).isEqualTo("0");
        IntStream.rangeClosed(100, 110).forEach(source::set);
        assertThat(reader.get()).isEqualTo("1");

        assertThat(log).containsExactly("reader 0", "reader 1");
    }

    @Test
    void functionMayReadAnEarlierLinkAndGetsItsNewValue() {
        Signal<Integer> early = source.map(x -> x).map(x -> x * 1_000);
        List<Integer> seen = warmUp(
                early.map(x -> x).map(x -> x > 10_000 ? early.get() - x : -1).map(x -> x));

        source.set(11);
        source.set(12);

        assertThat(seen).containsExactly(0);
    }

    @Test
    void functionThatReadsALaterLinkIsACycleThatRecovers() {
        AtomicReference<Signal<Integer>> later = new AtomicReference<>();
        later.set(source.map(x -> x)
                .map(x -> x == 11 ? later.get().get() : x)
                .named("early")
                .map(x -> x)
                .named("later"));
        List<Outcome<Integer>> seen = warmUp(later.get().map(x -> x).outcome());

        source.set(11);
        assertThatIllegalStateException()
                .isThrownBy(later.get()::get)
                .withMessageContainingAll("early -> ", "later -> ");
        source.set(12);

        assertThat(seen).hasSize(2).endsWith(ready(12));
    }

    @Test
    void refusedWriteNamesTheLinkThatMadeIt() {
        WritableSignal<Integer> total = graph.signal(0).named("total");
        Signal<Integer> impure = source.map(x -> x).map(x -> {
            if (x == 11) {
                total.set(1);
            }
            return x;
        });
        Signal<Integer> end = impure.named("fee").map(x -> x).map(x -> x);
        warmUp(end.outcome());

        source.set(11);

        assertThatIllegalStateException().isThrownBy(end::get).withMessageContainingAll("total", "fee");
    }

    @Test
    void functionMayCloseTheLastObserverOfItsOwnChain() {
        AtomicReference<Observation<Integer>> observer = new AtomicReference<>();
        Signal<Integer> end = source.map(x -> x)
                .map(x -> {
                    if (x == 11) {
                        observer.get().close();
                    }
                    return x;
                })
                .map(x -> counted(x))
                .map(x -> x);
        observer.set(graph.observe(end));
        IntStream.rangeClosed(1, 11).forEach(source::set);
        runs.set(0);

        source.set(12);
        assertThat(runs).hasValue(0);

        assertThat(end.get()).isEqualTo(12);
    }

    @Test
    void functionMayDrawTheGraphOrObserveAnEarlierLink() {
        Signal<Integer> early = source.map(x -> x).named("early");
        AtomicReference<Observation<Integer>> observation = new AtomicReference<>();
        List<Integer> seen = warmUp(early.map(x -> x)
                .map(x -> {
                    if (x == 11) {
                        assertThat(graph.toDot()).contains("early");
                        observation.set(graph.observe(early));
                    }
                    return x;
                })
                .map(x -> x));

        source.set(11);
        source.set(12);

        assertThat(seen).containsExactly(11, 12);
        assertThat(observation.get().value()).isEqualTo(12);
    }

    @Test
    void pausedSubscriberCostsNoRunAndLearnsOfFreezing() {
        TestSubscriber<Integer> subscriber =
                subscribe(source.map(x -> counted(x)).map(x -> x).map(x -> x), 11);
        IntStream.rangeClosed(1, 20).forEach(source::set);
        assertThat(runs).hasValue(11);

        subscriber.request(1);
        source.freeze();

        assertThat(subscriber.getReceivedOnNext()).endsWith(10, 20);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void chainBetweenCutoffsSeesNoGlitch() {
        Signal<Integer> end =
                source.cutoff(Equality.natural()).map(x -> x).map(x -> x).map(x -> x);
        List<Integer> seen =
                warmUp(source.combine(end, (x, y) -> counted(x - y)).cutoff(Equality.natural()));

        source.set(11);

        assertThat(seen).isEmpty();
        assertThat(runs).hasValue(1);
    }

    @Test
    void chainThatABindCreatedStillBecomesInvalid() {
        WritableSignal<Integer> key = graph.signal(0);
        AtomicReference<Signal<Integer>> end = new AtomicReference<>();
        key.bind(k -> end.updateAndGet(
                        old -> source.map(x -> counted(x)).map(x -> x).map(x -> x)))
                .get();
        List<Outcome<Integer>> seen = warmUp(end.get().outcome());

        graph.batch(() -> {
            source.set(11);
            key.set(1);
        });

        assertThat(seen).singleElement().isInstanceOf(Outcome.Failed.class);
        assertThat(runs).hasValue(0);
    }

    @Test
    void everyLinkIsStillCountedAndDrawn() {
        Signal<Integer> end = source.named("source")
                .map(x -> x)
                .named("a")
                .map(x -> x)
                .named("b")
                .map(x -> x)
                .named("c");
        warmUp(end);
        GraphStats before = graph.stats();

        source.set(11);

        assertThat(graph.stats().recomputed() - before.recomputed()).isEqualTo(3);
        assertThat(graph.stats().changed() - before.changed()).isEqualTo(3);
        assertThat(DotTest.parse(graph.toDot(end)).edges())
                .containsExactlyInAnyOrder("source -> a", "a -> b", "b -> c");
    }

    @Test
    void longHotChainIsSplitAndClosedOnASmallStack() {
        DepthTest.onSmallStack(() -> {
            SignalGraph plain = graphs.createUnchecked();
            WritableSignal<Integer> first = plain.signal(0);
            List<Signal<Integer>> links = new ArrayList<>(List.of(first));
            IntStream.range(0, 20_000).forEach(i -> links.add(links.get(i).map(x -> x + 1)));
            List<Integer> seen = deliveriesOf(links.get(20_000));
            IntStream.rangeClosed(1, 10).forEach(first::set);

            assertThat(links.get(10_000).get()).isEqualTo(10_010);
            first.set(11);
            plain.close();

            assertThat(seen).endsWith(20_010, 20_011);
        });
    }

    @Test
    void readerOfTheMiddleDoesNotRunForAValueThatWasChangedBack() {
        Signal<Integer> middle = source.map(x -> x).map(x -> x % 1_000 / 100);
        Signal<Integer> reader = middle.map(x -> logged("reader " + x, x));
        reader.get();
        Signal<Integer> end = middle.map(x -> x).map(x -> x);
        warmUp(end);

        graph.batch(() -> {
            source.set(500);
            assertThat(end.get()).isEqualTo(5);
            source.set(10);
        });

        assertThat(reader.get()).isZero();
        assertThat(log).containsExactly("reader 0");
    }

    @Test
    void middleDoesNotKeepAnObjectThatANumberReplaced() {
        List<WeakReference<Object>> objects = new ArrayList<>();
        warmUp(source.<Object>map(x -> {
                    Object result = x == 11 ? new Object() : x;
                    objects.add(new WeakReference<>(result));
                    return result;
                })
                .map(Object::hashCode)
                .map(x -> x));
        source.set(11);
        WeakReference<Object> replaced = objects.get(objects.size() - 1);

        source.set(12);

        CollectionTest.assertCollected(Map.of("replaced", replaced));
    }

    @Test
    void hotChainsAtEveryLevelOfADeepGraphSurviveBeingAbandoned() {
        DepthTest.onSmallStack(() -> {
            SignalGraph plain = graphs.createUnchecked();
            WritableSignal<Integer> first = plain.signal(0);
            Signal<Integer> end = first;
            for (int i = 0; i < 2_000; i++) {
                Signal<Integer> below = end;
                Signal<Integer> chain =
                        first.map(x -> x).map(x -> x < 8 ? x : below.get() + 1).map(x -> x);
                end = plain.computed(chain::get);
                subscribe(end);
            }
            IntStream.rangeClosed(1, 7).forEach(first::set);
            Signal<Integer> top = end;

            plain.batch(() -> {
                first.set(8);
                assertThat(top.get()).isEqualTo(2_008);
            });
            first.set(9);

            assertThat(top.get()).isEqualTo(2_009);
        });
    }

    @Test
    void aValueInsideAChainMayReadTheGraphInItsEquals() {
        WritableSignal<Boolean> lenient = graph.signal(false);
        AtomicBoolean consults = new AtomicBoolean();
        final class Reading {
            final int number;

            Reading(int number) {
                this.number = number;
            }

            @Override
            public boolean equals(Object other) {
                return other instanceof Reading that && (number == that.number || (consults.get() && isLenient()));
            }

            private boolean isLenient() {
                graph.toDot(); // Splits the chain.
                return lenient.get();
            }

            @Override
            public int hashCode() {
                return 0;
            }
        }
        List<Integer> seen =
                warmUp(source.map(Reading::new).map(reading -> reading.number).map(x -> x + 1));
        consults.set(true);

        source.set(20);
        lenient.set(true);
        source.set(30);

        assertThat(seen).containsExactly(21);
    }
}
