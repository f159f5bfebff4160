package dev.weir.model;

import dev.weir.model.Remembering.Memory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What each remembering node may have held at the last write. It is lazy, so it may or may not have seen each state
 * of its input. But once all that a turn wrote upstream of it is back where it was, the states in between never were.
 */
final class Memories {
    private final Scenario scenario;
    private final List<Integer> nodes;

    /** All that each may have held in this turn, since it was last pulled with everything upstream as at the start. */
    private final Map<Integer, Set<Memory>> passing = new HashMap<>();
    /** What each may have held when nothing upstream of it last differed from the start of the turn. */
    private final Map<Integer, Set<Memory>> atStart = new HashMap<>();
    /** For each, its set from one of the two maps above. No set is ever changed. */
    private final Map<Integer, Set<Memory>> options = new HashMap<>();

    /** What each linked signal may have held before each write of this turn to it. */
    private final Map<Integer, Set<Memory>> beforeEdits = new HashMap<>();

    /** The cells that this turn has changed and not changed back, with what they held before. */
    private final Map<Cell, Result> away = new HashMap<>();
    /** Nodes that this turn has changed in a way that no write takes back. Shared with every copy. */
    private Set<Integer> disturbed = new HashSet<>();

    /** The nodes that were surely up to date when the turn began. Shared with every copy. */
    private Set<Integer> currentAtStart = new HashSet<>();

    private final Leftovers leftovers;

    private Memories(Scenario scenario, List<Integer> nodes, Leftovers leftovers) {
        this.scenario = scenario;
        this.nodes = nodes;
        this.leftovers = leftovers;
    }

    static Memories of(Scenario scenario) {
        List<Integer> nodes = scenario.used().stream()
                .filter(node -> scenario.node(node).remembers())
                .toList();
        List<Cell> derivedUpstream = scenario.cells().stream()
                .filter(cell -> !scenario.node(cell.node()).inputs().isEmpty())
                .filter(cell ->
                        nodes.stream().anyMatch(node -> node != cell.node() && scenario.mayRead(node, cell.node())))
                .toList();
        return new Memories(scenario, nodes, new Leftovers(derivedUpstream));
    }

    Memories copy() {
        Memories copy = new Memories(scenario, nodes, leftovers.copy());
        copy.currentAtStart = currentAtStart;
        copy.options.putAll(options);
        copy.passing.putAll(passing);
        copy.atStart.putAll(atStart);
        copy.beforeEdits.putAll(beforeEdits);
        copy.away.putAll(away);
        copy.disturbed = disturbed;
        return copy;
    }

    Set<Memory> of(int node) {
        return options.getOrDefault(node, Set.of(Memory.NONE));
    }

    /** Before a write: takes in what each node holds in each world, or still holds if it was not pulled. */
    void advance(List<World> worlds, Set<Integer> pulled) {
        Set<Cell> revived = leftovers.advance(worlds, pulled);
        for (int node : nodes) {
            if (!atStart.containsKey(node) && pulled.contains(node)) {
                currentAtStart.add(node);
            }
            if (!currentAtStart.contains(node)
                    && !isBack(node)
                    && revived.stream().anyMatch(cell -> cell.node() != node && scenario.mayRead(node, cell.node()))) {
                disturbed.add(node);
            }
            Set<Memory> now = new LinkedHashSet<>();
            for (World world : worlds) {
                World.Evaluation evaluation = world.of(Cell.of(node));
                now.add(evaluation.kept());
                if (!pulled.contains(node)) {
                    now.addAll(evaluation.ifNotPulled());
                }
            }
            boolean asAtStart = isBack(node) || !atStart.containsKey(node);
            if (asAtStart) {
                atStart.put(node, now);
            }
            // Within a turn it may go back to what it held earlier in it.
            Set<Memory> ever = new LinkedHashSet<>(now);
            if (!asAtStart || !pulled.contains(node)) {
                ever.addAll(passing.getOrDefault(node, Set.of()));
            }
            passing.put(node, ever);
        }
        choose();
    }

    void written(Cell cell, Result before, Result after) {
        away.putIfAbsent(cell, before);
        if (away.remove(cell, after)) {
            nodes.stream().filter(node -> scenario.mayRead(node, cell.node())).forEach(this::mayTakeItForAChange);
        }
        choose();
    }

    /** Any change to a node but a write of its value. */
    void changed(int node) {
        disturbed.add(node);
        choose();
    }

    /** A write to a linked signal that held one of {@code before}. It may take back an earlier write of this turn. */
    void overwritten(int linked, Set<Memory> before, Result value) {
        Set<Memory> earlier = new LinkedHashSet<>(beforeEdits.getOrDefault(linked, Set.of()));
        Set<Memory> written = new LinkedHashSet<>();
        for (Memory memory : before) {
            written.add(memory.overwrittenBy(value));
            earlier.stream()
                    .filter(old -> old.value().equals(value) && old.input().equals(memory.input()))
                    .forEach(written::add);
        }
        earlier.addAll(before);
        beforeEdits.put(linked, earlier);
        passing.put(linked, written);
        changed(linked);
    }

    /** An effect may act on what it sees, so that state counts even if the turn takes it back. */
    void shownToAnEffect() {
        away.keySet().forEach(cell -> disturbed.add(cell.node()));
    }

    void endTurn() {
        leftovers.endTurn();
        currentAtStart.clear();
        passing.clear();
        atStart.clear();
        beforeEdits.clear();
        away.clear();
        disturbed.clear();
    }

    /** Unless all else comes back too, a node that can tell that its source has moved may count a move there and back. */
    private void mayTakeItForAChange(int node) {
        Set<Memory> ever = new LinkedHashSet<>(passing.get(node));
        passing.get(node).stream()
                .filter(memory -> memory.lastReady() != null)
                .forEach(memory -> ever.add(memory.outdated()));
        passing.put(node, ever);
    }

    private void choose() {
        nodes.forEach(node -> options.put(node, (isBack(node) ? atStart : passing).get(node)));
    }

    private boolean isBack(int node) {
        return away.keySet().stream().noneMatch(cell -> scenario.mayRead(node, cell.node()))
                && disturbed.stream().noneMatch(other -> scenario.mayRead(node, other));
    }
}
