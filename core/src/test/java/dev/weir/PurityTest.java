package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a computed may and may not do. */
class PurityTest extends GraphFixture {
    final WritableSignal<Integer> total = graph.signal(0).named("total");

    static Stream<Arguments> writes() {
        return Stream.of(
                write("set", signal -> signal.set(1)),
                write("set of an equal value", signal -> signal.set(0)),
                write("update", signal -> signal.update(x -> x + 1)),
                write("mutate", signal -> signal.mutate(x -> {})),
                write("fail", signal -> signal.fail(new IOException())),
                write("freeze", WritableSignal::freeze),
                write("set in a batch", signal -> signal.graph().batch(() -> signal.set(1))),
                write("set in a transaction", signal -> signal.graph().transaction(() -> signal.set(1))),
                write("set in a scope", signal -> signal.graph().scope(() -> signal.set(1))),
                write(
                        "untracked set",
                        signal -> signal.graph().untracked(() -> {
                            signal.set(1);
                            return null;
                        })),
                write(
                        "unowned set",
                        signal -> signal.graph().unowned(() -> {
                            signal.set(1);
                            return null;
                        })));
    }

    private static Arguments write(String name, Consumer<WritableSignal<Integer>> write) {
        return arguments(name, write);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("writes")
    void writeIsRefusedWithBothNamesAndTheWayOut(String name, Consumer<WritableSignal<Integer>> write) {
        Signal<Integer> fee = graph.computed(() -> {
                    write.accept(total);
                    return 1;
                })
                .named("fee");

        assertThatIllegalStateException().isThrownBy(fee::get).withMessageContainingAll("total", "fee", "post");

        assertThat(total.get()).as("after %s", name).isZero();
        total.set(5);
        assertThat(total.get()).isEqualTo(5);
    }

    @Test
    void writeIsRefusedInEveryKindOfDerivedSignal() {
        Supplier<Integer> write = () -> {
            total.set(1);
            return 1;
        };
        WritableSignal<Integer> input = graph.signal(1);
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        List<Signal<?>> derived = List.of(
                input.map(x -> write.get()),
                input.combine(input, (x, y) -> write.get()),
                input.bind(x -> graph.constant(write.get())),
                graph.linked(write),
                graph.expert(write),
                graph.fold(List.of(input), 0, (sum, x) -> write.get(), (sum, x) -> sum),
                map.mapValues((key, x) -> write.get()).snapshot(),
                map.filter((key, x) -> write.get() > 0).snapshot(),
                map.fold(0, (sum, x) -> write.get(), (sum, x) -> sum));

        assertThat(derived)
                .allSatisfy(signal -> assertThatIllegalStateException()
                        .isThrownBy(signal::get)
                        .withMessageContainingAll("total", "post"));
        assertThat(total.get()).isZero();
    }

    @Test
    void mapsAndLateSignalsCannotBeWrittenEither() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        LateSignal<Integer> late = graph.late();

        for (Runnable write :
                List.<Runnable>of(() -> map.put("b", 2), () -> map.remove("a"), () -> late.bindTo(total))) {
            Signal<Integer> fee = graph.computed(() -> {
                        write.run();
                        return 1;
                    })
                    .named("fee");
            assertThatIllegalStateException().isThrownBy(fee::get).withMessageContainingAll("fee", "post");
        }

        assertThat(map.snapshot().get()).isEqualTo(Map.of("a", 1));
        assertThat(late.outcome().get()).isEqualTo(pending());
    }

    @Test
    void effectMayWriteAgainAfterAComputedThatItReadWasRefused() {
        Signal<Outcome<Integer>> impure = graph.computed(() -> {
                    total.set(1);
                    return 1;
                })
                .outcome();

        graph.effect(() -> total.set(impure.get() instanceof Outcome.Failed ? 2 : 3));

        assertThat(total.get()).isEqualTo(2);
    }

    @Test
    void computedMayCreateSignals() {
        Signal<WritableSignal<Integer>> draft = total.map(graph::signal);
        List<Integer> seen =
                valuesOf(graph.computed(() -> draft.get().map(x -> x * 2).get()));

        draft.get().set(4);
        total.set(1);

        assertThat(seen).containsExactly(0, 8, 2);
    }

    @Test
    void computedMayCloseAnEffect() {
        Effect effect = graph.effect(() -> {
            log.add("saw " + total.get());
            logOnCleanup("cleaned");
        });
        Signal<Integer> closer = graph.computed(() -> {
            effect.close();
            return 1;
        });

        assertThat(closer.get()).isEqualTo(1);
        total.set(1);

        assertThat(log).containsExactly("saw 0", "cleaned");
    }

    @Test
    void computedMayCloseTheEffectThatIsPullingIt() {
        AtomicReference<Effect> effect = new AtomicReference<>();
        Signal<Integer> closer = total.map(x -> {
            if (x == 1) {
                effect.get().close();
            }
            return x;
        });
        effect.set(graph.effect(() -> log.add("saw " + closer.get())));

        total.set(1);
        total.set(2);

        assertThat(log).containsExactly("saw 0");
        assertThat(closer.get()).isEqualTo(2);
    }

    @Test
    void effectCreatedInAComputedFirstRunsAtTheEndOfTheTurnAndMayWrite() {
        Signal<Integer> creator = graph.computed(() -> {
            graph.effect(() -> total.set(logged("effect", 7)));
            return logged("computed", 1);
        });

        assertThat(creator.get()).isEqualTo(1);

        assertThat(log).containsExactly("computed", "effect");
        assertThat(total.get()).isEqualTo(7);
    }

    @Test
    void cleanupOfAnEffectThatAComputedClosesMayWrite() {
        Effect effect = graph.effect(() -> graph.onCleanup(() -> total.set(7)));

        graph.computed(() -> {
                    effect.close();
                    return 1;
                })
                .get();

        assertThat(total.get()).isEqualTo(7);
    }
}
