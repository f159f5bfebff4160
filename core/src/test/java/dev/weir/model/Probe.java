package dev.weir.model;

import dev.weir.Signal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Watches one function that the graph runs. It checks each value that the function sees, and that the function has a
 * reason to run: someone wants its result, and something that it read last time has changed.
 */
final class Probe implements Reads {
    private final Run run;
    private final String name;
    /** What the function computes. Null for an effect, which needs nobody to want it. */
    private final Cell cell;

    private final Map<Cell, Result> seen = new LinkedHashMap<>();
    private final Set<Cell> arguments = new HashSet<>();
    private Function<Cell, Signal<Integer>> detour = unused -> null;
    /** Whether the next run is justified even if it finds all as it was. */
    private boolean excused = true;

    /** Whether it may run needlessly after someone else read a value that was then changed back. */
    private boolean mayRunOnceMore = true;
    /** Whether something that it read differed after the last write of this turn. */
    private boolean wasOutdated;
    /** Whether a run has left it with dependencies that no undoing can take away. */
    private boolean hasDependencies;

    private long lastStart = -1;

    Probe(Run run, String name, Cell cell) {
        this.run = run;
        this.name = name;
        this.cell = cell;
    }

    /** Makes reads of {@code node} go to {@code signal}, which should hold the same. */
    void redirect(int node, Signal<Integer> signal) {
        detour = input -> input.node() == node ? signal : null;
    }

    /** For an effect that is brought up to date in every turn. */
    void forbidNeedlessRuns() {
        mayRunOnceMore = false;
    }

    <T> T run(Supplier<T> body) {
        run.referee.starts(name, cell);
        if (!excused && !isOutdated()) {
            String needless = name + " ran again although nothing that it read has changed: " + seen;
            if (isKeyFunction()) {
                run.referee.faultIfSteady(needless);
            } else {
                run.referee.fault(needless);
            }
        }
        lastStart = run.referee.tick();
        excused = isKeyFunction();
        wasOutdated = false;
        seen.clear();
        arguments.clear();
        try {
            return body.get();
        } catch (Error abandoned) {
            excused = true;
            throw abandoned;
        }
    }

    /** Checks a value that the graph passed in as an argument. */
    void given(Cell input, Integer value) {
        arguments.add(input);
        see(input, Result.ready(value));
    }

    @Override
    public Integer get(Cell input) {
        Integer value;
        try {
            Signal<Integer> other = detour.apply(input);
            value = other == null ? run.get(input) : other.get();
        } catch (RuntimeException e) {
            see(input, Result.thrown(e));
            throw e;
        }
        see(input, Result.ready(value));
        return value;
    }

    @Override
    public Integer getOrThrowEarly(Cell input, int refused, List<Integer> others) {
        if (hasDependencies) {
            Result peeked = Result.of(run.signal(input.node())::peek);
            if (!peeked.isReady() || Formula.number(peeked.value()) == refused) {
                see(input, peeked);
                excuse(); // Any dependency of the run before may wake it.
                Formula.refuse(refused, run.signal(input.node()).peek());
            }
        }
        return Formula.refuse(refused, get(input));
    }

    @Override
    public void glance(Cell input) {
        run.referee.sees(name, input, Result.of(run.signal(input.node())::peek));
    }

    private void see(Cell input, Result result) {
        seen.put(input, result);
        run.referee.sees(name, input, result);
    }

    /** Checks that running the function now would change nothing. */
    void checkUpToDate() {
        run.referee.require(hasRun(), name + " has never run");
        seen.forEach((input, result) -> run.referee.sees(name + " did not run again, and still", input, result));
    }

    boolean isSurelyOutdated() {
        return seen.entrySet().stream()
                .anyMatch(read -> !run.oracle.possible(read.getKey()).contains(read.getValue()));
    }

    private boolean isOutdated() {
        for (Cell input : seen.keySet()) {
            if (hasChanged(input)) {
                return true;
            }
        }
        return false;
    }

    /** A cycle that is found again is a new failure. */
    private boolean hasChanged(Cell input) {
        Result before = seen.get(input);
        return before.equals(Result.CYCLE) || !run.oracle.isSurely(input, before);
    }

    boolean hasRun() {
        return lastStart >= 0;
    }

    boolean ranSince(long tick) {
        return lastStart >= tick;
    }

    /** A read can freeze a node without running it, and undoing that may run it again. */
    boolean mayHaveFrozen() {
        return cell != null && run.oracle.worlds().stream().anyMatch(world -> world.isFrozen(seen.keySet()));
    }

    boolean hasRead(Cell input) {
        return seen.containsKey(input);
    }

    void excuse() {
        excused = true;
    }

    /** A change that is taken back in the same turn counts only if something was pulled in between. */
    void afterWrite(long turnStart, boolean pulledSinceLastWrite) {
        if (!excused) {
            boolean outdated = isOutdated();
            excused = (ranSince(turnStart) && (outdated || mayRunOnceMore))
                    || (wasOutdated && pulledSinceLastWrite && (mayRunOnceMore || run.hasRewired()))
                    || mayHaveBeenSkipped();
            wasOutdated = outdated;
        }
    }

    /** With an argument missing, a pull changes the node without calling its function. */
    private boolean mayHaveBeenSkipped() {
        for (Cell argument : arguments) {
            for (World world : run.oracle.worlds()) {
                Result result = world.of(argument).result();
                if (!result.isReady() || (argument.isKey() && result.value() == null)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A change that outlives its turn counts even if a later turn takes it back. */
    void afterTurn(long turnStart) {
        if (isKeyFunction()) {
            excused = (excused && !ranSince(turnStart)) || !run.referee.mustBeObserved(cell) || mayHaveBeenSkipped();
        }
        excused = excused || isOutdated();
        hasDependencies |= ranSince(turnStart) && !seen.isEmpty() && !run.hadTransaction();
        wasOutdated = false;
    }

    /** Readers of a key that started out unobserved each run its function for themselves. */
    private boolean isKeyFunction() {
        return cell != null && cell.isKey();
    }

    @Override
    public String toString() {
        return name;
    }
}
