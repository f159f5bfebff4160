package dev.weir.model;

import dev.weir.GraphStats;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import reactor.core.publisher.Sinks;

/** Plays one scenario on a real graph and on the oracle. The oracle is told of each write just before the graph is. */
final class Run {
    final Scenario scenario;
    final Oracle oracle;
    final Referee referee;
    final SignalGraph graph;
    final Map<Integer, SignalMap<Integer, Integer>> maps = new HashMap<>();
    final Map<Integer, Sinks.Many<Integer>> upstreams = new HashMap<>();
    final Map<Integer, List<Bind.Branch>> branches = new HashMap<>();
    final Map<Integer, Expert.Wiring> wirings = new TreeMap<>();
    final Map<Integer, Client> started = new TreeMap<>();

    /** The cell that this step mutates, if any. */
    Cell mutating = Cell.NONE;

    private final Map<Integer, Signal<Integer>> signals = new HashMap<>();
    private final List<Probe> probes = new ArrayList<>();
    private final List<Result> reportsDue = new ArrayList<>();
    /** What the cells that this turn wrote held before it. */
    private final Map<Cell, Result> overwritten = new HashMap<>();

    private long turnStart;
    private int bodyDepth;
    private boolean stabilizing;
    private boolean writtenSinceStabilizing;
    private boolean rewiredInThisTurn;
    private boolean hadTransaction;

    private Run(Scenario scenario) {
        this.scenario = scenario;
        this.oracle = new Oracle(scenario);
        this.referee = new Referee(scenario, oracle);
        SignalGraph.Builder builder = SignalGraph.builder()
                .errorHandler(this::report)
                .executor(task -> referee.fault("one thread's work was handed to the executor"));
        if (scenario.options().debug()) {
            builder = builder.debug();
        }
        if (scenario.options().manualStabilization()) {
            builder = builder.manualStabilization();
        }
        this.graph = builder.build();
    }

    /** Plays the scenario up to its first fault, and returns the referee that has the verdict. */
    static Referee play(Scenario scenario) {
        Run run = new Run(scenario);
        try {
            scenario.used().forEach(node -> scenario.node(node).build(run, node));
            run.endStep(null);
            for (Step step : scenario.steps()) {
                if (run.referee.fault().isEmpty()) {
                    run.perform(step);
                    run.endStep(step);
                }
            }
            run.closeAll();
        } catch (RuntimeException | AssertionError e) {
            run.referee.fault("the graph threw " + describe(e));
        }
        return run.referee;
    }

    private void perform(Step step) {
        int depth = bodyDepth;
        referee.log(() -> "  ".repeat(depth) + step);
        step.perform(this);
    }

    void performBody(List<Step> body, boolean transaction, boolean throwsAtEnd) {
        boolean undone = transaction && throwsAtEnd;
        hadTransaction |= transaction;
        Oracle.Savepoint savepoint = undone ? oracle.save() : null;
        boolean wasWritten = writtenSinceStabilizing;
        long start = referee.tick();
        bodyDepth++;
        body.forEach(this::perform);
        bodyDepth--;
        if (undone) {
            probes.stream()
                    .filter(probe -> probe.ranSince(start) || probe.mayHaveFrozen())
                    .forEach(Probe::excuse);
            oracle.restore(savepoint);
            writtenSinceStabilizing = wasWritten || rewiredInThisTurn;
            tellProbes();
        }
    }

    void stabilize() {
        stabilizing = true;
        writtenSinceStabilizing = false;
        graph.stabilize();
    }

    private void endStep(Step step) {
        List.copyOf(referee.clients()).forEach(Client::check);
        referee.clients().removeIf(Client::isClosed);
        wirings.values().forEach(Expert.Wiring::checkObservability);
        branches.forEach((node, runs) -> referee.require(
                runs.stream().filter(branch -> !branch.closed).count() <= 1, "n" + node + " has two runs open"));
        referee.require(reportsDue.isEmpty(), () -> "the error handler never got " + reportsDue);
        probes.forEach(probe -> probe.afterTurn(turnStart));
        referee.endStep(step instanceof WriteSteps.Put || step instanceof WriteSteps.Write);
        oracle.endTurn();
        turnStart = referee.tick();
        stabilizing = false;
        mutating = Cell.NONE;
        rewiredInThisTurn = false;
        hadTransaction = false;
        overwritten.clear();
    }

    /** Closing the clients and then the graph must leave nothing running or observed. */
    private void closeAll() {
        referee.log(() -> "Close every client");
        started.values().forEach(Client::close);
        endStep(null);
        referee.log(() -> "Close the graph");
        graph.close();
        endStep(null);
        referee.require(referee.clients().isEmpty(), "an owned effect outlived the graph");
        GraphStats stats = graph.stats();
        referee.require(stats.becameObserved() == stats.becameUnobserved(), "nodes are still observed: " + stats);
    }

    boolean hadTransaction() {
        return hadTransaction;
    }

    boolean isInBody() {
        return bodyDepth > 0;
    }

    /** Whether effects, observations and subscribers have moved by the end of this step. */
    boolean mustSettle() {
        return stabilizing || !scenario.options().manualStabilization();
    }

    /** Whether no write that stands has been made since the last stabilization. */
    boolean isStable() {
        return !writtenSinceStabilizing;
    }

    /** Whether they may move at this moment. */
    boolean maySettle() {
        return mustSettle() && !isInBody();
    }

    void define(int node, Signal<Integer> signal) {
        signals.put(node, signal.named("n" + node));
    }

    Signal<Integer> signal(int node) {
        return signals.get(node);
    }

    WritableSignal<Integer> writable(int node) {
        return (WritableSignal<Integer>) signal(node);
    }

    Probe probe(Cell cell) {
        return probe(cell, cell.toString());
    }

    Probe probe(Cell cell, String name) {
        Probe probe = new Probe(this, name, cell);
        probes.add(probe);
        return probe;
    }

    Integer get(Cell cell) {
        return cell.isKey()
                ? maps.get(cell.node()).at(cell.key()).get().orElse(null)
                : signal(cell.node()).get();
    }

    /** Reads from outside any function, and checks the answer. */
    Result peek(Cell cell) {
        referee.notePull();
        Result[] result = new Result[1];
        referee.asking(List.of(cell), () -> result[0] = Result.of(() -> get(cell)));
        referee.sees("a direct read", cell, result[0]);
        return result[0];
    }

    boolean isReadyAndWritable(int node) {
        return !oracle.facts().isFrozen(node)
                && oracle.possible(Cell.of(node)).stream().allMatch(Result::isReady);
    }

    /** Sets or fails a signal, and checks that it refuses just when it is frozen. */
    void write(int node, Result value) {
        if (scenario.node(node) instanceof Remembering.Editable) {
            letCutoffsRun();
        }
        boolean frozen = oracle.facts().isFrozen(node);
        if (!frozen) {
            expectWrite(node, value);
        }
        referee.asking(List.of(Cell.of(node)), () -> {
            try {
                if (value.isReady()) {
                    writable(node).set(value.value());
                } else {
                    writable(node).fail(Trouble.written(value));
                }
                referee.require(!frozen, "n" + node + " took a write although it is frozen");
            } catch (IllegalStateException e) {
                referee.require(frozen, "n" + node + " refused a write: " + e);
            }
        });
    }

    /** A write to a linked signal starts with a pull, which the oracle must not think of as coming after it. */
    void letCutoffsRun() {
        referee.notePull();
        var unused = graph.computed(() -> 0).get();
    }

    void expectWrite(int node, Result value) {
        if (scenario.node(node) instanceof Remembering.Editable) {
            oracle.override(node, value);
            afterWrite();
        } else {
            put(Cell.of(node), value);
        }
    }

    void put(Cell cell, Result value) {
        overwritten.putIfAbsent(cell, oracle.possible(cell).iterator().next());
        oracle.put(cell, value);
        afterWrite();
    }

    /** Whether this turn has changed an expert node's dependencies, which no write takes back. */
    boolean hasRewired() {
        return rewiredInThisTurn;
    }

    /** Null if this turn has not written the cell. */
    Result beforeThisTurn(Cell cell) {
        return overwritten.get(cell);
    }

    void change(int node, Consumer<Facts> write) {
        rewiredInThisTurn |= scenario.node(node) instanceof Expert;
        oracle.change(node, write);
        afterWrite();
    }

    private void afterWrite() {
        writtenSinceStabilizing = !stabilizing;
        tellProbes();
    }

    private void tellProbes() {
        boolean pulled = referee.takePulled();
        probes.forEach(probe -> probe.afterWrite(turnStart, pulled));
    }

    void expectMutation(Cell cell) {
        mutating = cell;
        change(cell.node(), unchanged -> {});
        probes.stream().filter(probe -> probe.hasRead(cell)).forEach(Probe::excuse);
        referee.clients().forEach(client -> client.beforeMutation(cell));
    }

    /** The error handler must get this once, unless it only says that a signal is pending. */
    void expectReport(RuntimeException error) {
        if (!Result.thrown(error).isPending()) {
            reportsDue.add(Result.thrown(error));
        }
    }

    private void report(Throwable error) {
        if (!reportsDue.remove(Result.thrown(error))) {
            referee.fault("the error handler got " + describe(error));
        }
    }

    static String describe(Throwable error) {
        return error
                + Stream.of(error.getStackTrace())
                        .limit(8)
                        .map(frame -> "\n    at " + frame)
                        .collect(Collectors.joining());
    }
}
