package dev.weir.model;

import dev.weir.Signal;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
    private final Set<Cell> changedInThisTurn = new HashSet<>();
    private Function<Cell, Signal<Integer>> detour = unused -> null;
    /** Whether the next run is justified even if it finds all as it was. */
    private boolean excused = true;

    private boolean ranHalfway;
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

    private boolean isOutdated() {
        return seen.keySet().stream().anyMatch(this::hasChanged);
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

    /** A change that is taken back in the same turn counts only for those that were pulled in between. */
    void afterWrite(long turnStart) {
        ranHalfway |= ranSince(turnStart);
        if (!excused && ((ranSince(turnStart) && isOutdated()) || mayHaveBeenSkipped())) {
            excused = true;
        }
        seen.keySet().stream().filter(this::hasChanged).forEach(changedInThisTurn::add);
    }

    /** With an argument missing, a pull changes the node without calling its function. */
    private boolean mayHaveBeenSkipped() {
        return arguments.stream()
                .flatMap(argument -> run.oracle.possible(argument).stream()
                        .filter(result -> !result.isReady() || (argument.isKey() && result.value() == null)))
                .findAny()
                .isPresent();
    }

    /** A change that outlives its turn counts even if a later turn takes it back. */
    void afterTurn(long turnStart) {
        if (isKeyFunction()) {
            excused = (excused && !ranSince(turnStart)) || !run.referee.mustBeObserved(cell) || mayHaveBeenSkipped();
        }
        excused = excused || isOutdated() || changedInThisTurn.stream().anyMatch(run.referee::mayBeLeftHalfway);
        // What ran on a state from the middle of the turn may be rewound, and then runs again.
        excused = excused || (ranHalfway && cell != null && !run.referee.mustBeObserved(cell));
        ranHalfway = false;
        changedInThisTurn.clear();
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
