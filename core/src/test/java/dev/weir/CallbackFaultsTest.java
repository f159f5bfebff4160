package dev.weir;

import static dev.weir.testing.Throwables.sneakyThrow;
import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import dev.weir.testing.ManualExecutor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.test.subscriber.TestSubscriber;

/** Whatever a callback throws goes to exactly one place, and the graph goes on working. */
@ParameterizedClass
@EnumSource(CallbackFaultsTest.Kind.class)
class CallbackFaultsTest extends GraphFixture {
    enum Kind {
        UNCHECKED,
        CHECKED,
        ERROR,
        STACK_OVERFLOW
    }

    final Throwable fault;

    /** Callbacks throw while this is 1. */
    final WritableSignal<Integer> number = graph.signal(0);

    CallbackFaultsTest(Kind kind) {
        fault = switch (kind) {
            case UNCHECKED -> new IllegalArgumentException("fault");
            case CHECKED -> new IOException("fault");
            case ERROR -> new LinkageError("fault");
            case STACK_OVERFLOW -> new StackOverflowError("fault");
        };
    }

    int failAtOne(int value) {
        throwIf(value == 1, fault);
        return value;
    }

    @AfterEach
    void graphStillWorksFromThisThreadAndAnother() {
        WritableSignal<Integer> probe = graph.signal(0);
        List<Integer> seen = valuesOf(probe.map(x -> x * 2));
        probe.set(1);
        Background.run(() -> probe.set(2)).join();
        assertThat(seen).containsExactly(0, 2, 4);
    }

    void assertFailsAndRecovers(Signal<Integer> signal) {
        List<Outcome<Integer>> seen = outcomesOf(signal);

        number.set(1);
        number.set(2);

        assertThat(seen).containsExactly(ready(0), failed(fault), ready(2));
    }

    /** Writes 1 and 2, and checks that the fault is reported once and that later consumers miss nothing. */
    void assertReportedOnceAndOthersServed() {
        List<Integer> seen = valuesOf(number);
        TestSubscriber<Integer> subscriber = subscribe(number);

        number.set(1);
        number.set(2);

        assertThat(graphs.takeError()).isSameAs(fault);
        assertThat(seen).containsExactly(0, 1, 2);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1, 2);
    }

    SignalMap<String, Integer> mapOfNumber() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        graph.effect(() -> map.put("a", number.get()));
        return map;
    }

    @Test
    void functionFailsItsSignal() {
        assertFailsAndRecovers(graph.computed(() -> failAtOne(number.get())));
        number.set(0);
        assertFailsAndRecovers(number.map(this::failAtOne));
        number.set(0);
        assertFailsAndRecovers(number.combine(number, (x, y) -> failAtOne(x)));
        number.set(0);
        assertFailsAndRecovers(graph.linked(() -> failAtOne(number.get())));
    }

    @Test
    void equalityFailsAComputedOrACutoff() {
        assertFailsAndRecovers(graph.computed(number::get, (x, y) -> x == failAtOne(y)));
        number.set(0);
        assertFailsAndRecovers(number.cutoff((x, y) -> x == failAtOne(y)));
    }

    @Test
    void bindFunctionFailsTheBind() {
        assertFailsAndRecovers(number.bind(x -> graph.constant(failAtOne(x))));
    }

    @Test
    void addFailsAFold() {
        assertFailsAndRecovers(graph.fold(List.of(number), 0, (sum, x) -> sum + failAtOne(x), (sum, x) -> sum - x));
        number.set(0);
        assertFailsAndRecovers(mapOfNumber().fold(0, (sum, x) -> sum + failAtOne(x), (sum, x) -> sum - x));
    }

    @Test
    void removeLeavesAFoldRightAfterTheNextChange() {
        BiFunction<Integer, Integer, Integer> remove = (sum, x) -> sum - failAtOne(x);
        List<Signal<Integer>> folds = List.of(
                graph.fold(List.of(number), 0, Integer::sum, remove),
                mapOfNumber().fold(0, Integer::sum, remove));
        folds.forEach(GraphFixture::keepObserved);

        IntStream.rangeClosed(1, 3).forEach(number::set);

        assertThat(folds).extracting(Signal::get).containsExactly(3, 3);
    }

    @Test
    void mapFunctionFailsItsKey() {
        assertFailsAndRecovers(
                mapOfNumber().mapValues((key, x) -> failAtOne(x)).at("a").map(Optional::orElseThrow));
        number.set(0);
        assertFailsAndRecovers(
                mapOfNumber().filter((key, x) -> failAtOne(x) >= 0).at("a").map(Optional::orElseThrow));
    }

    @Test
    void functionOrOnChangeFailsAnExpertNode() {
        AtomicInteger input = new AtomicInteger();
        ExpertNode<Integer> inFunction = graph.expert(() -> failAtOne(input.get()));
        inFunction.addDependency(number, input::set);
        assertFailsAndRecovers(inFunction);

        number.set(0);
        ExpertNode<Integer> inOnChange = graph.expert(runs::get);
        inOnChange.addDependency(number, x -> runs.set(failAtOne(x)));
        assertFailsAndRecovers(inOnChange);
    }

    @Test
    void equalityOfAWriteIsRethrownAndChangesNothing() {
        WritableSignal<Integer> picky = graph.signal(0, (x, y) -> x == failAtOne(y));
        List<Integer> seen = valuesOf(picky);

        assertThatThrownBy(() -> picky.set(1)).isSameAs(fault);
        assertThatThrownBy(() -> picky.update(x -> 1)).isSameAs(fault);

        assertThat(picky.get()).isZero();
        assertThat(seen).containsExactly(0);
    }

    @Test
    void updateIsRethrownAndChangesNothing() {
        assertThatThrownBy(() -> number.update(x -> failAtOne(1))).isSameAs(fault);

        assertThat(number.get()).isZero();
    }

    @Test
    void mutateIsRethrownAndWhatItDidCountsAsAChange() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());
        List<Integer> sizes = valuesOf(list.map(List::size));

        assertThatThrownBy(() -> list.mutate(x -> {
                    x.add(0);
                    x.add(failAtOne(1));
                }))
                .isSameAs(fault);

        assertThat(sizes).containsExactly(0, 1);
    }

    @Test
    void bodyOfADirectCallIsRethrown() {
        Supplier<Integer> body = () -> failAtOne(1);

        assertThat(List.<ThrowingCallable>of(
                        () -> graph.batch(() -> failAtOne(1)),
                        () -> graph.transaction(() -> {
                            number.set(5);
                            failAtOne(1);
                        }),
                        () -> graph.read(body),
                        () -> graph.untracked(body),
                        () -> graph.unowned(body),
                        () -> graph.scope(() -> failAtOne(1))))
                .allSatisfy(call -> assertThatThrownBy(call).isSameAs(fault));
        assertThat(number.get()).isZero();
    }

    @Test
    void effectIsReportedAndRunsAgain() {
        graph.effect(() -> log.add("saw " + failAtOne(number.get())));

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void effectOnAnExecutorIsReportedAndRunsAgain() {
        graph.effect(Runnable::run, () -> log.add("saw " + failAtOne(number.get())));

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void cleanupIsReportedAndItsEffectStillRuns() {
        graph.effect(() -> {
            int seen = counted(number.get());
            graph.onCleanup(() -> failAtOne(seen));
        });

        assertReportedOnceAndOthersServed();
        assertThat(runs).hasValue(3);
    }

    @Test
    void watchBodyIsReportedAndRunsAgain() {
        graph.watch(() -> log.add("saw " + failAtOne(number.get())), Watch::run);

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void scheduleIsReportedAndCalledAgainOnTheNextChange() {
        Signal<Integer> copy = number.map(x -> x);
        graph.watch(() -> log.add("saw " + copy.get()), watch -> {
            failAtOne(number.get());
            watch.run();
        });

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void executorOfAnEffectIsReportedAndTriedAgain() {
        Executor executor = task -> {
            failAtOne(number.get());
            task.run();
        };
        graph.effect(executor, () -> log.add("saw " + number.get()));

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("saw 0", "saw 2");
    }

    @Test
    void updateHandlerIsReportedAndOtherHandlersAreServed() {
        Observation<Integer> observation = graph.observe(number);
        observation.onUpdate(update -> log.add("saw " + failAtOne(observation.value())));
        observation.onUpdate(update -> runs.incrementAndGet());

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("saw 0", "saw 2");
        assertThat(runs).hasValue(3);
    }

    @Test
    void observabilityListenerIsReportedAndStillAlternates() {
        ExpertNode<Integer> node = graph.expert(() -> 0);
        node.onObservabilityChange(observed -> throwIf(logged("observed " + observed, observed), fault));
        keepObserved(number.bind(x -> x == 1 ? node : number));

        assertReportedOnceAndOthersServed();
        assertThat(log).containsExactly("observed true", "observed false");
    }

    @Test
    void postIsReported() {
        graph.effect(() -> {
            int seen = number.get();
            graph.post(() -> failAtOne(seen));
        });

        assertReportedOnceAndOthersServed();
    }

    @Test
    void errorHandlerThatThrowsIsLoggedAndStillGetsLaterErrors() {
        List<Throwable> handled = new ArrayList<>();
        SignalGraph fragile = graphs.create(builder -> builder.errorHandler(error -> {
            handled.add(error);
            throw sneakyThrow(fault);
        }));
        WritableSignal<Integer> input = fragile.signal(0);
        fragile.effect(() -> throwIf(input.get() > 0, boom));
        TestSubscriber<Integer> subscriber = subscribe(input);

        try (CapturedLog captured = new CapturedLog()) {
            input.set(1);
            input.set(2);
            assertThat(captured.errors()).containsAll(List.of(fault));
        }

        assertThat(handled).containsExactly(boom, boom);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1, 2);
    }

    @Test
    void graphsExecutorIsReportedAndNoWorkIsLost() {
        ManualExecutor executor = new ManualExecutor();
        executor.refuseWith(fault);
        SignalGraph busy = graphs.create(builder -> builder.executor(executor));

        try (HeldTurn held = HeldTurn.of(busy)) {
            IntStream.range(0, 5_000).forEach(i -> busy.post(runs::incrementAndGet));
        }

        Background.awaitUntil(() -> runs.get() == 5_000 && !graphs.errors().isEmpty());
        assertThat(graphs.takeErrors()).containsOnly(fault);
    }
}
