package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.ManualExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** A run that throws before it has read anything keeps the dependencies of the run before. */
class ThrowBeforeReadingTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(0);
    final List<Integer> seen = new ArrayList<>();
    boolean broken;

    int readUnlessBroken(Signal<Integer> signal) {
        runs.incrementAndGet();
        if (broken) {
            throw boom;
        }
        return signal.get();
    }

    void whileBroken(Runnable steps) {
        broken = true;
        steps.run();
        broken = false;
    }

    @ParameterizedTest
    @EnumSource
    void effectRunsAgainOnTheNextChange(Route route) {
        Signal<Integer> input = route.from(number);
        graph.effect(() -> seen.add(readUnlessBroken(input)));

        whileBroken(() -> {
            number.set(1);
            number.set(2);
        });
        number.set(3);

        assertThat(seen).containsExactly(0, 3);
        assertThat(graphs.takeErrors()).containsExactly(boom, boom);
    }

    @ParameterizedTest
    @EnumSource
    void effectHearsADependencyThatWasStaleWhenItThrew(Route route) {
        WritableSignal<Integer> other = graph.signal(0);
        Signal<Integer> second = route.from(other);
        graph.effect(() -> seen.add(readUnlessBroken(number) + second.get()));

        whileBroken(() -> graph.batch(() -> {
            number.set(1);
            other.set(10);
        }));
        other.set(20);

        assertThat(seen).containsExactly(0, 21);
        assertThat(graphs.takeError()).isSameAs(boom);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void scheduledEffectRunsAgainOnTheNextChange(boolean watch) {
        ManualExecutor executor = new ManualExecutor();
        Runnable body = () -> seen.add(readUnlessBroken(number));
        if (watch) {
            graph.watch(body, due -> executor.execute(due::run));
        } else {
            graph.effect(executor, body);
        }
        executor.runAll();

        number.set(1);
        whileBroken(executor::runAll);
        number.set(2);
        executor.runAll();

        assertThat(seen).containsExactly(0, 2);
        assertThat(graphs.takeError()).isSameAs(boom);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void computedKeepsItsFailureUntilADependencyChanges(boolean observed) {
        WritableSignal<Integer> unrelated = graph.signal(0);
        Signal<Integer> input = number.map(x -> x / 10);
        Signal<Integer> computed = graph.computed(() -> readUnlessBroken(input));
        observeIf(observed, computed);
        assertThat(computed.get()).isZero();

        whileBroken(() -> {
            number.set(10);
            assertThat(computed.outcome().get()).isEqualTo(failed(boom));
        });
        unrelated.set(1);
        number.set(11);
        assertThat(computed.outcome().get()).isEqualTo(failed(boom));
        assertThat(runs).hasValue(2);

        number.set(20);
        assertThat(computed.get()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void computedHearsADependencyThatWasStaleWhenItThrew(boolean observed) {
        WritableSignal<Integer> other = graph.signal(0);
        Signal<Integer> second = other.map(x -> x);
        Signal<Integer> computed = graph.computed(() -> readUnlessBroken(number) + second.get());
        observeIf(observed, computed);
        assertThat(computed.get()).isZero();

        whileBroken(() -> {
            graph.batch(() -> {
                number.set(1);
                other.set(10);
            });
            assertThat(computed.outcome().get()).isEqualTo(failed(boom));
        });
        other.set(20);

        assertThat(computed.get()).isEqualTo(21);
    }

    @Test
    void computedThatThrewIsNotTakenForFrozen() {
        TestSubscriber<Outcome<Integer>> subscriber =
                subscribe(graph.computed(() -> readUnlessBroken(number)).outcome());

        whileBroken(() -> number.set(1));
        number.set(2);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(ready(0), failed(boom), ready(2));
        assertThat(subscriber.isTerminated()).isFalse();
    }

    @Test
    void computedThatABindMadeRecovers() {
        Signal<Integer> bound = graph.signal("key").bind(key -> graph.computed(() -> readUnlessBroken(number)));
        List<Outcome<Integer>> outcomes = outcomesOf(bound);

        whileBroken(() -> number.set(1));
        number.set(2);

        assertThat(outcomes).containsExactly(ready(0), failed(boom), ready(2));
    }

    @Test
    void functionOfAMapRecovers() {
        List<Outcome<Integer>> outcomes = outcomesOf(graph.signal(100).map(x -> x + readUnlessBroken(number)));

        whileBroken(() -> number.set(1));
        number.set(2);

        assertThat(outcomes).containsExactly(ready(100), failed(boom), ready(102));
    }

    @Test
    void functionOfAKeyRecovers() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("key", 100);
        List<Outcome<Optional<Integer>>> outcomes = outcomesOf(
                map.mapValues((key, x) -> x + readUnlessBroken(number)).at("key"));

        whileBroken(() -> number.set(1));
        number.set(2);

        assertThat(outcomes).containsExactly(ready(Optional.of(100)), failed(boom), ready(Optional.of(102)));
    }

    @Test
    void runThatThrowsAfterAReadDependsOnThatReadAlone() {
        WritableSignal<Integer> first = graph.signal(0);
        graph.effect(() -> seen.add(first.get() + readUnlessBroken(number)));

        whileBroken(() -> first.set(1));
        number.set(1);

        assertThat(runs).hasValue(2);
        assertThat(graphs.takeError()).isSameAs(boom);
    }

    @Test
    void runThatReturnsWithoutAReadDependsOnNothing() {
        graph.effect(() -> seen.add(broken ? -1 : number.get()));

        whileBroken(() -> number.set(1));
        number.set(2);

        assertThat(seen).containsExactly(0, -1);
    }

    @Test
    void functionOfAMapThatRefusesItsArgumentProtectsTheReadsThatFollow() {
        Signal<Integer> share = graph.computed(() -> counted(100) / (1 - number.get()));
        List<Outcome<Integer>> outcomes = outcomesOf(number.map(x -> {
            if (x == 1) {
                throw boom;
            }
            return share.get();
        }));

        number.set(1);

        assertThat(runs).hasValue(1);
        number.set(2);
        assertThat(outcomes).containsExactly(ready(100), failed(boom), ready(-100));
    }

    @Test
    void functionOfAMapThatRefusesItsArgumentClosesNoCycleWithWhatItReadBefore() {
        LateSignal<Integer> other = graph.late();
        Signal<Integer> refusing = number.map(x -> {
            if (x == 1) {
                throw boom;
            }
            return other.get();
        });
        other.bindTo(graph.computed(() -> number.get() == 1 ? refusing.get() : 0));
        keepObserved(refusing);

        number.set(1);

        assertThat(other.outcome().get()).isEqualTo(failed(boom));
    }
}
