package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.OverflowedGraph.Call;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.StackEdge;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;

/**
 * Real stack overflows, at many depths of every kind of call. None may leave the graph held or silently wrong, for the
 * thread that was struck or for any other.
 */
class StackOverflowTest {
    private static final long STACK_BYTES = 256 * 1024;
    /** So many depths in a row without an overflow show that the whole call fits. */
    private static final int ENOUGH_CLEAN = 10;
    /** The step between depths, which widens after 64, since each takes milliseconds. {@code .ci/run} sets it to 1. */
    private static final int STRIDE = Integer.getInteger("weir.overflow.stride", 7);

    /** Where the code that runs out of stack is called from. */
    enum Place {
        OUTSIDE,
        BATCH,
        COMPUTED,
        EFFECT,
        SUBSCRIBER;

        boolean allows(Call call) {
            return this != COMPUTED
                    || Set.of(Call.GET, Call.POST, Call.ON_NEXT, Call.SUBSCRIBE).contains(call);
        }

        void run(SignalGraph graph, Runnable code) {
            switch (this) {
                case OUTSIDE -> code.run();
                case BATCH -> graph.batch(code);
                case COMPUTED ->
                    graph.computed(() -> {
                                code.run();
                                return 0;
                            })
                            .get();
                case EFFECT -> {
                    // Only once, although the code may write what it has read.
                    boolean[] ran = {false};
                    graph.effect(() -> {
                                if (!ran[0]) {
                                    ran[0] = true;
                                    code.run();
                                }
                            })
                            .close();
                }
                case SUBSCRIBER ->
                    Flux.from(StreamSignals.toPublisher(graph.signal(0)))
                            .subscribe(zero -> code.run())
                            .dispose();
            }
        }
    }

    static Stream<Arguments> callsAndPlaces() {
        return Arrays.stream(Place.values())
                .flatMap(place ->
                        Arrays.stream(Call.values()).filter(place::allows).map(call -> Arguments.of(call, place)));
    }

    @ParameterizedTest
    @MethodSource("callsAndPlaces")
    void callThatRunsOutOfStackLeavesTheGraphUsable(Call call, Place place) {
        onSmallStack(call, () -> {
            int struck = 0;
            for (int spare = 0, clean = 0; clean < ENOUGH_CLEAN; spare += STRIDE * (1 + spare / 64)) {
                boolean overflowed = strike(call, place, spare);
                struck += overflowed ? 1 : 0;
                clean = overflowed ? 0 : clean + STRIDE;
            }
            assertThat(struck).as("overflows").isPositive();
        });
    }

    /** Every other time the overflow is caught on the spot, so that the turn around it goes on. */
    private static boolean strike(Call call, Place place, int spare) {
        OverflowedGraph victim = new OverflowedGraph();
        Runnable action = () -> victim.make(call);
        boolean[] finished = {false};
        Throwable thrown = catchThrowable(() -> place.run(victim.graph, () -> {
            try {
                StackEdge.run(spare, action);
                finished[0] = true;
            } catch (StackOverflowError overflow) {
                if (spare % 2 == 0) {
                    throw overflow;
                }
            }
        }));
        assertUsable(victim, thrown, spare % 4 < 2, spare + " spare frames");
        return !finished[0] || victim.hasReported();
    }

    @ParameterizedTest
    @EnumSource
    void endlessRecursionThatCallsAtEveryLevelLeavesTheGraphUsable(Call call) {
        onSmallStack(call, () -> {
            for (int start = 0; start < 24; start++) {
                OverflowedGraph victim = new OverflowedGraph();
                int spare = 500 + start;

                Throwable thrown = catchThrowable(() -> StackEdge.run(spare, () -> recurse(victim, call)));

                assertThat(thrown).isNotNull();
                assertUsable(victim, thrown, start % 2 == 0, "a start at " + spare + " spare frames");
            }
        });
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void recurse(OverflowedGraph victim, Call call) {
        victim.make(call);
        recurse(victim, call);
    }

    private static void assertUsable(OverflowedGraph victim, Throwable thrown, boolean thisThreadFirst, String when) {
        Runnable check = () -> {
            victim.assertRightOrClearlyFailed();
            victim.assertRecovers();
        };
        try {
            if (thrown != null && !OverflowedGraph.namesTheOverflow(thrown)) {
                throw new AssertionError("The call threw something else", thrown);
            }
            if (thisThreadFirst) {
                check.run();
            }
            Background.run(check).join();
            check.run();
            victim.graph.close();
        } catch (RuntimeException | Error failure) {
            throw new AssertionError("After an overflow with " + when + ": " + failure, failure);
        }
    }

    /** Makes the call once with room to spare first, since a class whose initializer overflows is lost for good. */
    private static void onSmallStack(Call call, Runnable test) {
        OverflowedGraph rehearsal = new OverflowedGraph();
        rehearsal.make(call);
        assertUsable(rehearsal, null, true, "a whole stack");
        Background.runWithStack(STACK_BYTES, test).join();
    }

    @Test
    void nestedFunctionsThatRunOutOfStackStartAgainLowerDown() {
        onSmallStack(Call.SET, () -> {
            SignalGraph graph = SignalGraph.create();
            WritableSignal<Integer> number = graph.signal(0);
            Signal<Integer> chain = number;
            for (int i = 1; i < 150; i++) {
                Signal<Integer> previous = chain;
                chain = graph.computed(() -> number.get() + previous.get());
            }
            Signal<Integer> end = chain;
            int[] seen = {0};
            graph.effect(() -> seen[0] = end.get());
            number.set(-1);

            for (int spare = 0; number.get() < 5; spare += 16) {
                int frames = spare;
                int next = number.get() + 1;
                Throwable unused = catchThrowable(() -> StackEdge.run(frames, () -> number.set(next)));
                assertThat(seen[0]).isEqualTo(150 * number.get());
            }
        });
    }
}
