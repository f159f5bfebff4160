package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A long row of effects, each of which wakes the next and runs once, is no runaway. */
class EffectRelayTest extends GraphFixture {
    enum Link {
        EFFECT,
        EFFECT_IN_AN_EFFECT,
        EFFECT_IN_A_BIND,
        EFFECT_IN_A_SCOPE_IN_A_BIND,
        EFFECT_IN_A_BIND_IN_A_BIND
    }

    static final int LINKS = 150;

    final List<WritableSignal<Integer>> keys =
            IntStream.rangeClosed(0, LINKS).mapToObj(i -> graph.signal(0)).toList();

    void connect(Link link, Signal<Integer> from, WritableSignal<Integer> to) {
        switch (link) {
            case EFFECT -> graph.effect(() -> to.set(counted(from.get())));
            case EFFECT_IN_AN_EFFECT -> graph.effect(() -> pass(from.get(), to));
            case EFFECT_IN_A_BIND -> keepObserved(from.bind(key -> pass(key, to)));
            case EFFECT_IN_A_SCOPE_IN_A_BIND ->
                keepObserved(from.bind(key -> {
                    graph.scope(() -> pass(key, to));
                    return graph.constant(key);
                }));
            case EFFECT_IN_A_BIND_IN_A_BIND ->
                keepObserved(from.bind(key -> graph.signal(key).bind(inner -> pass(inner, to))));
        }
    }

    Signal<Integer> pass(int key, WritableSignal<Integer> to) {
        graph.effect(() -> to.set(counted(key)));
        return graph.constant(key);
    }

    void assertRelays() {
        for (int value = 1; value <= 2; value++) {
            runs.set(0);
            keys.get(0).set(value);

            assertThat(graphs.takeErrors()).isEmpty();
            assertThat(keys.get(LINKS).get()).isEqualTo(value);
            assertThat(runs).hasValue(LINKS);
        }
    }

    @ParameterizedTest
    @EnumSource
    void rowThatWasBuiltFromItsStart(Link link) {
        IntStream.range(0, LINKS).forEach(i -> connect(link, keys.get(i), keys.get(i + 1)));

        assertRelays();
    }

    @ParameterizedTest
    @EnumSource
    void rowThatWasBuiltFromItsEnd(Link link) {
        IntStream.range(0, LINKS).forEach(i -> connect(link, keys.get(LINKS - i - 1), keys.get(LINKS - i)));

        assertRelays();
    }

    @Test
    void ringOfBindsThatNeverSettlesIsStillStopped() {
        connect(Link.EFFECT_IN_A_BIND, keys.get(0), keys.get(1));
        connect(Link.EFFECT_IN_A_BIND, keys.get(1).map(x -> x == 0 ? 0 : x + 1), keys.get(0));

        keys.get(0).set(1);

        assertThat(graphs.takeErrors())
                .isNotEmpty()
                .allSatisfy(error -> assertThat(error).hasMessageContaining("more than 100 times"));
    }
}
