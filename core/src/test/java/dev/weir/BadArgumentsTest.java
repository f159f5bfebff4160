package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.testing.Background;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad argument is refused at once, with the cause, and leaves the graph as it was. */
class BadArgumentsTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(1);
    final WritableSignalMap<String, Integer> map = graph.signalMap();
    final Signal<Integer> foreign = graphs.create().signal(1).named("stranger");

    @AfterEach
    void graphStillWorks() {
        assertThat(map.snapshot().get()).isEmpty();
        List<Integer> seen = valuesOf(number);
        Background.run(() -> number.set(2)).join();
        assertThat(seen).containsExactly(1, 2);
    }

    /** A good argument for each type of parameter that the API has. */
    Object goodArgument(Class<?> type) {
        Map<Class<?>, Object> values = Map.of(
                Object.class,
                "text",
                String.class,
                "text",
                Throwable.class,
                boom,
                SignalGraph.class,
                graph,
                Signal.class,
                number,
                Signal[].class,
                new Signal<?>[] {number},
                List.class,
                List.of(number),
                int.class,
                1,
                double.class,
                1.0);
        if (type == Duration.class) {
            return Duration.ofSeconds(1);
        }
        if (type == Aggregate.class) {
            return Aggregate.counting();
        }
        if (type == SignalMap.class) {
            return map;
        }
        if (type == Instant.class) {
            return Instant.EPOCH;
        }
        return values.containsKey(type)
                ? values.get(type)
                : Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {type}, (self, method, args) -> null);
    }

    Stream<DynamicTest> eachArgumentAsNull(Class<?> api, Object target) {
        return Arrays.stream(api.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isBridge())
                .sorted(Comparator.comparing(Method::toString))
                .flatMap(method -> IntStream.range(0, method.getParameterCount())
                        .filter(index -> refusesNull(api, method.getParameterTypes()[index]))
                        .mapToObj(index -> nullArgumentTest(target, method, index)));
    }

    /** Values of signals may be null; the keys and values of a map may not. */
    static boolean refusesNull(Class<?> api, Class<?> type) {
        return !type.isPrimitive()
                && (type != Object.class
                        || List.of(WritableSignalMap.class, Groups.class, Ranking.class)
                                .contains(api));
    }

    DynamicTest nullArgumentTest(Object target, Method method, int index) {
        String name = method.getParameters()[index].getName();
        return dynamicTest(method.getDeclaringClass().getSimpleName() + "." + method.getName() + ": " + name, () -> {
            Object[] args = Arrays.stream(method.getParameterTypes())
                    .map(this::goodArgument)
                    .toArray();
            args[index] = null;
            assertThatThrownBy(() -> method.invoke(target, args), "%s with a null %s", method, name)
                    .cause()
                    .isInstanceOf(NullPointerException.class)
                    .hasMessageStartingWith(name);
        });
    }

    @TestFactory
    Stream<DynamicTest> nullIsRefusedByTheNameOfItsParameter() {
        return Stream.of(
                        eachArgumentAsNull(SignalGraph.class, graph),
                        eachArgumentAsNull(SignalGraph.Builder.class, SignalGraph.builder()),
                        eachArgumentAsNull(Signal.class, number),
                        eachArgumentAsNull(WritableSignal.class, number),
                        eachArgumentAsNull(WritableSignal.class, graph.linked(() -> 1)),
                        eachArgumentAsNull(SignalMap.class, map),
                        eachArgumentAsNull(WritableSignalMap.class, map),
                        eachArgumentAsNull(Groups.class, map.groupBy((key, value) -> key)),
                        eachArgumentAsNull(Ranking.class, map.sorted(Integer::compare)),
                        eachArgumentAsNull(Aggregate.class, Aggregate.counting()),
                        eachArgumentAsNull(LateSignal.class, graph.late()),
                        eachArgumentAsNull(ExpertNode.class, graph.expert(() -> 1)),
                        eachArgumentAsNull(Observation.class, graph.observe(number)),
                        eachArgumentAsNull(Equality.class, null),
                        eachArgumentAsNull(Signals.class, null))
                .flatMap(tests -> tests);
    }

    @Test
    void nullKeyAndNullInAListAreRefused() {
        List<Signal<Integer>> inputs = Arrays.asList(number, null);

        assertThatNullPointerException().isThrownBy(() -> map.at(null)).withMessageContaining("key");
        assertThatNullPointerException()
                .isThrownBy(() -> graph.fold(inputs, 0, Integer::sum, Integer::sum))
                .withMessageContaining("inputs");
        assertThatNullPointerException()
                .isThrownBy(() -> Signals.combine(graph, inputs, List::size))
                .withMessageContaining("inputs");
        assertThatNullPointerException()
                .isThrownBy(() -> graph.toDot(number, null))
                .withMessageContaining("roots");
    }

    @Test
    void signalOfAnotherGraphIsRefusedByName() {
        LateSignal<Integer> late = graph.late();
        Map<String, ThrowingCallable> calls = new LinkedHashMap<>();
        calls.put("combine", () -> number.combine(foreign, Integer::sum));
        calls.put("combine of three", () -> Signals.combine(number, number, foreign, (a, b, c) -> a));
        calls.put("combine of a list", () -> Signals.combine(graph, List.of(foreign), List::size));
        calls.put("bind of three", () -> Signals.bind(number, foreign, number, (a, b, c) -> number));
        calls.put("bind of a list", () -> Signals.bind(graph, List.of(foreign), values -> number));
        calls.put("fold", () -> graph.fold(List.of(number, foreign), 0, Integer::sum, Integer::sum));
        calls.put("observe", () -> graph.observe(foreign));
        calls.put("bindTo", () -> late.bindTo(foreign));
        calls.put("addDependency", () -> graph.expert(() -> 1).addDependency(foreign, x -> {}));
        calls.put("toDot", () -> graph.toDot(foreign));

        calls.forEach((name, call) -> assertThatIllegalArgumentException()
                .as(name)
                .isThrownBy(call)
                .withMessageContainingAll("stranger", "graph"));

        late.bindTo(number);
        assertThat(late.get()).isEqualTo(1);
    }

    @Test
    void signalThatNoGraphMadeIsRefused() {
        Signal<?> imitation = (Signal<?>) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Signal.class},
                (self, method, args) -> method.getName().equals("graph") ? graph : "imitation");

        assertThatIllegalArgumentException().isThrownBy(() -> graph.observe(imitation));
    }

    @Test
    void bindFunctionThatReturnsNullOrAForeignSignalFailsWithTheCause() {
        Signal<Integer> toNull = number.<Integer>bind(x -> null).named("choice");

        assertThatNullPointerException().isThrownBy(toNull::get).withMessageContainingAll("choice", "null");
        assertThatIllegalArgumentException()
                .isThrownBy(number.bind(x -> foreign)::get)
                .withMessageContaining("stranger");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1})
    void backlogMustBePositive(int size) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SignalGraph.builder().maxBacklog(size))
                .withMessageContainingAll("maxBacklog", String.valueOf(size));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, Double.NaN})
    void toleranceMustBeANumberThatIsNotNegative(double tolerance) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Equality.within(tolerance))
                .withMessageContaining(String.valueOf(tolerance));
    }
}
