package dev.weir.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Judges what probes and clients report. The graph catches what functions throw, so the first fault is kept here. */
final class Referee {
    private final Scenario scenario;
    private final Oracle oracle;
    private final List<Client> clients = new ArrayList<>();
    private final List<Supplier<String>> history = new ArrayList<>();
    /** What the direct call in progress asks for. */
    private List<Cell> askedFor = List.of();

    /** Who read what when the last step ended; null unless that was certain and all were up to date. */
    private Map<Object, List<Cell>> shape;

    private boolean pulled;
    private String suspicion;
    private String fault;
    private long clock;

    Referee(Scenario scenario, Oracle oracle) {
        this.scenario = scenario;
        this.oracle = oracle;
    }

    /** Those that are open, and those that were closed in the present step. */
    List<Client> clients() {
        return clients;
    }

    long tick() {
        return ++clock;
    }

    /** The line is put together only if the history is shown. */
    void log(Supplier<String> line) {
        if (fault == null) {
            history.add(line);
        }
    }

    List<String> history() {
        return history.stream().map(Supplier::get).toList();
    }

    void fault(String message) {
        if (fault == null) {
            fault = message;
        }
    }

    /** A fault only if this step is one write that changes values, and not who reads what. */
    void faultIfSteady(String message) {
        suspicion = message;
    }

    void endStep(boolean wasOneWrite) {
        Map<Object, List<Cell>> before = shape;
        shape = scenario.hasMaps()
                        && oracle.worlds().size() == 1
                        && clients.stream().allMatch(Client::isUpToDate)
                ? shape()
                : null;
        if (suspicion != null && wasOneWrite && before != null && before.equals(shape)) {
            fault(suspicion);
        }
        suspicion = null;
    }

    private Map<Object, List<Cell>> shape() {
        World world = oracle.worlds().get(0);
        Map<Object, List<Cell>> reads = new HashMap<>();
        for (Client client : clients) {
            reads.put(client, client.reads(world, true));
            world.reach(client.reads(world, true), true)
                    .forEach(cell -> reads.put(cell, world.of(cell).reads(true)));
        }
        return reads;
    }

    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    void require(boolean condition, String message) {
        if (!condition) {
            fault(message);
        }
    }

    void require(boolean condition, Supplier<String> message) {
        if (!condition) {
            fault(message.get());
        }
    }

    void sees(String who, Cell cell, Result result) {
        if (!oracle.accepts(cell, result)) {
            fault(who + " sees " + cell + " = " + result + ", but the model allows only " + oracle.possible(cell));
        }
    }

    /** Makes a direct call that may pull {@code cells}. */
    void asking(List<Cell> cells, Runnable call) {
        List<Cell> outer = askedFor;
        askedFor = cells;
        try {
            call.run();
        } finally {
            askedFor = outer;
        }
    }

    /** A function starts. Unless it is an effect, someone must want the cell that it computes. */
    void starts(String who, Cell cell) {
        log(() -> "      " + who + " runs");
        notePull();
        if (cell != null && !isWanted(cell) && !mayBeKeptFresh(cell.node())) {
            fault(who + " ran although nobody wants its result");
        }
    }

    private boolean isWanted(Cell cell) {
        for (World world : oracle.worlds()) {
            List<Cell> roots = new ArrayList<>(askedFor);
            clients.stream().filter(Client::mayPull).forEach(client -> roots.addAll(client.reads(world, true)));
            if (world.reach(roots, true).contains(cell)) {
                return true;
            }
        }
        return false;
    }

    /** An observed cutoff or map gives up laziness for itself and its inputs. */
    private boolean mayBeKeptFresh(int node) {
        List<Integer> roots = new ArrayList<>(observedRoots());
        askedFor.forEach(cell -> roots.add(cell.node()));
        List<Integer> eager = scenario.upstreamOf(roots).stream()
                .filter(candidate -> scenario.node(candidate).isEager())
                .toList();
        return scenario.upstreamOf(eager).contains(node);
    }

    void notePull() {
        pulled = true;
    }

    /** Whether anything may have been pulled since this was last asked. */
    boolean takePulled() {
        boolean was = pulled;
        pulled = false;
        return was;
    }

    boolean mayBeObserved(int node) {
        return scenario.upstreamOf(observedRoots()).contains(node);
    }

    private List<Integer> observedRoots() {
        return clients.stream().flatMap(client -> client.nodes().stream()).toList();
    }

    boolean mustBeObserved(Cell cell) {
        return oracle.worlds().stream().allMatch(world -> {
            List<Cell> roots = clients.stream()
                    .filter(Client::isUpToDate)
                    .flatMap(client -> client.reads(world, false).stream())
                    .toList();
            return world.reach(roots, false).contains(cell);
        });
    }
}
