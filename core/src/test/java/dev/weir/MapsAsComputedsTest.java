package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.testing.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the functions of maps and combines do, they behave as the same computeds would. */
class MapsAsComputedsTest extends GraphFixture {
    private static final int SOURCES = 3;
    private static final int NODES = 14;

    /** A random graph, and a trace of everything that its functions and consumers saw. */
    final class Mesh {
        final SignalGraph own = graphs.create();
        final List<String> trace = new ArrayList<>();
        final List<WritableSignal<Integer>> sources = new ArrayList<>();
        final List<Signal<Integer>> nodes = new ArrayList<>();
        final Random random;

        Mesh(long seed, boolean ofComputeds) {
            random = new Random(seed);
            while (nodes.size() < SOURCES) {
                sources.add(own.signal(0).named("n" + nodes.size()));
                nodes.add(sources.get(nodes.size()));
            }
            while (nodes.size() < NODES) {
                nodes.add(derive(nodes.size(), ofComputeds).named("n" + nodes.size()));
            }
            own.effect(() -> read(NODES - 1));
            own.effect(() -> read(NODES - 2));
        }

        Signal<Integer> derive(int index, boolean ofComputeds) {
            Signal<Integer> left = nodes.get(index - 1 - random.nextInt(SOURCES));
            Signal<Integer> right = nodes.get(random.nextInt(index));
            return switch (random.nextInt(8)) {
                case 0 -> own.computed(() -> apply(index, left.get() + right.get()));
                case 1, 2, 3 ->
                    ofComputeds
                            ? own.computed(() -> apply(index, sumOfBoth(left, right)))
                            : left.combine(right, (a, b) -> apply(index, a + b));
                default -> ofComputeds ? own.computed(() -> apply(index, left.get())) : left.map(a -> apply(index, a));
            };
        }

        /** Reads the second even if the first throws, as a combine does. */
        int sumOfBoth(Signal<Integer> left, Signal<Integer> right) {
            int first;
            try {
                first = left.get();
            } catch (RuntimeException error) {
                Throwable unused = catchThrowable(right::get);
                throw error;
            }
            return first + right.get();
        }

        /** Mostly just computes, and now and then does something else. */
        int apply(int index, int input) {
            trace.add("n" + index + " runs on " + input);
            Signal<Integer> other = nodes.get(input % NODES);
            int result = (input * 31 + index) % (index % 5 == 0 ? 3 : 1_009);
            switch ((input + 7 * index) % 151) {
                case 20 -> throw boom;
                case 21, 22 -> result += other.get();
                case 23 -> trace.add("peeked " + sources.get(0).peek());
                case 24 -> own.post(() -> trace.add("posted by n" + index));
                case 25 -> sources.get(0).set(1);
                case 26 -> own.effect(() -> trace.add("effect of n" + index));
                default -> {}
            }
            return result;
        }

        void read(int index) {
            try {
                trace.add("n" + index + " is " + nodes.get(index).get());
            } catch (RuntimeException e) {
                trace.add("n" + index + " fails: " + e.getMessage().replaceAll("\\(created at .*?\\)\\)?", ""));
            }
        }

        void step() {
            WritableSignal<Integer> source = sources.get(random.nextInt(SOURCES));
            int value = random.nextInt(1_000);
            int index = random.nextInt(NODES);
            Runnable writeAndRead = () -> {
                source.set(value);
                read(index);
            };
            switch (random.nextInt(12)) {
                case 0 -> read(index);
                case 1 -> Transactions.undone(own, writeAndRead);
                case 2 -> own.batch(writeAndRead);
                default -> source.set(value);
            }
        }
    }

    @Test
    void mapsAndCombinesBehaveAsComputedsDoCallForCall() {
        for (long seed = 0; seed < 400; seed++) {
            Mesh plain = new Mesh(seed, false);
            Mesh computeds = new Mesh(seed, true);
            for (int step = 0; step < 60; step++) {
                plain.step();
                computeds.step();
                assertThat(plain.trace).as("seed %d, step %d", seed, step).isEqualTo(computeds.trace);
                plain.trace.clear();
                computeds.trace.clear();
            }
        }
    }

    @Test
    void whatTheEqualsOfAResultReadsIsNoDependency() {
        WritableSignal<Integer> side = graph.signal(0);
        record Nosy(int number, Signal<Integer> side) {
            @Override
            public boolean equals(Object other) {
                return side.get() >= 0 && other instanceof Nosy nosy && nosy.number == number;
            }

            @Override
            public int hashCode() {
                return number;
            }
        }
        WritableSignal<Integer> source = graph.signal(0);
        List<Nosy> seen = valuesOf(source.map(x -> counted(new Nosy(x, side))));

        source.set(1);
        side.set(1);

        assertThat(seen).extracting(Nosy::number).containsExactly(0, 1);
        assertThat(runs).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMapThatStartsToReadADeepChainIsRestartedAndPostsOnce(boolean underAComputed) {
        WritableSignal<Integer> source = graph.signal(0);
        Signal<Integer> deep = chainOfComputeds(source, 1_000);
        Signal<Integer> finished = source.map(x -> {
            graph.post(() -> log.add("finished " + x));
            return x;
        });
        Signal<Integer> restarted = finished.combine(source, (x, unused) -> {
            graph.post(() -> log.add("restarted " + x));
            return x == 0 ? 0 : deep.get();
        });
        List<Integer> seen =
                valuesOf(underAComputed ? graph.computed(() -> source.get() + restarted.get()) : restarted);

        source.set(1);

        assertThat(seen).containsExactly(0, underAComputed ? 1_002 : 1_001);
        assertThat(log).containsExactly("finished 0", "restarted 0", "finished 1", "restarted 1");
    }

    @Test
    void aSeriesOfCombinesIsNotLimitedByTheStack() {
        SignalGraph unchecked = SignalGraph.create();
        WritableSignal<Integer> source = unchecked.signal(0);
        WritableSignal<Integer> one = unchecked.signal(1);
        Signal<Integer> last = source;
        for (int i = 0; i < 100_000; i++) {
            last = last.combine(one, Integer::sum);
        }
        List<Integer> seen = valuesOf(last);

        source.set(5);

        assertThat(seen).containsExactly(100_000, 100_005);
    }

    @Test
    void aCycleNamesTheMapsThatWereWaitingAndEndsWhenItsCauseDoes() {
        WritableSignal<Integer> source = graph.signal(0);
        AtomicReference<Signal<Integer>> back = new AtomicReference<>();
        Signal<Integer> inner = source.map(x -> x == 1 ? back.get().get() : x).named("inner");
        Signal<Integer> outer = source.combine(inner, Integer::sum).named("outer");
        back.set(outer);
        List<Outcome<Integer>> seen = new ArrayList<>();
        graph.effect(() -> {
            try {
                seen.add(ready(outer.get()));
            } catch (IllegalStateException cycle) {
                log.add(cycle.getMessage());
            }
        });

        source.set(1);
        source.set(2);

        assertThat(log).singleElement().asString().contains("outer -> inner -> outer");
        assertThat(seen).containsExactly(ready(0), ready(4));
    }

    private Signal<Integer> chainOfComputeds(Signal<Integer> first, int length) {
        Signal<Integer> last = first;
        for (int i = 0; i < length; i++) {
            Signal<Integer> input = last;
            last = graph.computed(() -> input.get() + 1);
        }
        return last;
    }

    @Test
    void aCutoffThatPassesAChangeWakesWhatIsBehindItLevelByLevel() {
        WritableSignal<Integer> source = graph.signal(0);
        Signal<Integer> low = source.cutoff(Equality.natural());
        Signal<Integer> behindLow = low.map(x -> x);
        Signal<Integer> difference = source.combine(behindLow, (a, b) -> counted(a - b));
        List<Integer> seen = valuesOf(difference);

        graph.batch(() -> {
            source.set(1);
            assertThat(difference.get()).isZero();
        });

        assertThat(seen).containsExactly(0);
        assertThat(runs).hasValue(2);
    }
}
