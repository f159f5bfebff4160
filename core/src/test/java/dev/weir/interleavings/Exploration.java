package dev.weir.interleavings;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.weir.SignalGraph;
import java.lang.reflect.Method;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Runs Lincheck's model checker on chosen scenarios. Each step of {@code weir.lincheck.depth} above 1 adds random
 * scenarios, and tries more interleavings of each.
 */
final class Exploration {
    private static final int DEPTH = Integer.getInteger("weir.lincheck.depth", 1);

    /** No other thread looks at what these do halfway, so the search is spent on switches elsewhere. */
    private static final Set<String> BOOKKEEPING = Set.of(
            "Baselines",
            "Cutoffs",
            "EdgeStack",
            "Linker",
            "DepthLimiter",
            "NodeHeap",
            "Orphans",
            "StackRoom",
            "ThreadState",
            "Tracker",
            "UndoLog");

    private final Class<?> subject;
    private final ModelCheckingOptions options = new ModelCheckingOptions()
            .threads(2)
            .actorsPerThread(2)
            .actorsBefore(1)
            .actorsAfter(1)
            .iterations(10 * (DEPTH - 1))
            .invocationsPerIteration(150 * DEPTH)
            .addGuarantee(forClasses(Exploration::isBookkeeping).allMethods().ignore());

    Exploration(Class<?> subject) {
        this.subject = subject;
    }

    /** No turn counts as stuck, since the thread that looks for one is no part of a scenario. */
    static SignalGraph graphOn(Executor executor) {
        return SignalGraph.builder()
                .executor(executor)
                .stuckAfter(ChronoUnit.FOREVER.getDuration())
                .build();
    }

    private static boolean isBookkeeping(String type) {
        return type.startsWith("dev.weir.internal.") && BOOKKEEPING.contains(type.substring(type.lastIndexOf('.') + 1));
    }

    /** Adds a scenario. Each string names the operations of one thread; those that take a number get 1. */
    Exploration race(String... threads) {
        List<List<Actor>> parallel = Stream.of(threads)
                .map(thread -> Stream.of(thread.split(" ", -1)).map(this::actor).toList())
                .toList();
        options.addCustomScenario(new ExecutionScenario(List.of(), parallel, List.of(), actor("validate")));
        return this;
    }

    Exploration against(Class<?> specification) {
        options.sequentialSpecification(specification);
        return this;
    }

    void check() {
        options.check(subject);
    }

    private Actor actor(String name) {
        Method method = Arrays.stream(subject.getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return new Actor(method, method.getParameterCount() == 0 ? List.of() : List.of(1));
    }
}
