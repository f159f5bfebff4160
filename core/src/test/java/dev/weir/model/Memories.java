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

    /** The sets in these two are replaced, never changed. */
    private final Map<Integer, Set<Memory>> options = new HashMap<>();
    /** What each may have held when nothing upstream of it last differed from the start of the turn. */
    private final Map<Integer, Set<Memory>> atStart = new HashMap<>();

    /** The cells that this turn has changed and not changed back, with what they held before. */
    private final Map<Cell, Result> away = new HashMap<>();
    /** Nodes that this turn has changed in a way that no write takes back. Shared with every copy. */
    private Set<Integer> disturbed = new HashSet<>();

    Memories(Scenario scenario) {
        this(
                scenario,
                scenario.used().stream()
                        .filter(node -> scenario.node(node).remembers())
                        .toList());
    }

    private Memories(Scenario scenario, List<Integer> nodes) {
        this.scenario = scenario;
        this.nodes = nodes;
    }

    Memories copy() {
        Memories copy = new Memories(scenario, nodes);
        copy.options.putAll(options);
        copy.atStart.putAll(atStart);
        copy.away.putAll(away);
        copy.disturbed = disturbed;
        return copy;
    }

    Set<Memory> of(int node) {
        return options.getOrDefault(node, Set.of(Memory.NONE));
    }

    /** Before a write: takes in what each node holds in each world, or still holds if it was not pulled. */
    void advance(List<World> worlds, Set<Integer> pulled) {
        for (int node : nodes) {
            boolean asAtStart = isBack(node) || !atStart.containsKey(node);
            // Within a turn it may go back to what it held earlier in it.
            Set<Memory> next = new LinkedHashSet<>(asAtStart ? Set.of() : of(node));
            for (World world : worlds) {
                World.Evaluation evaluation = world.of(Cell.of(node));
                next.add(evaluation.kept());
                if (!pulled.contains(node)) {
                    next.addAll(evaluation.ifNotPulled());
                }
            }
            options.put(node, next);
            if (asAtStart) {
                atStart.put(node, next);
            }
        }
    }

    void written(Cell cell, Result before, Result after) {
        away.putIfAbsent(cell, before);
        away.remove(cell, after);
        nodes.stream().filter(this::isBack).forEach(node -> options.put(node, atStart.get(node)));
    }

    void overwritten(int linked, Set<Memory> written) {
        disturb(linked);
        options.put(linked, written);
    }

    void disturb(int node) {
        disturbed.add(node);
    }

    /** An effect may act on what it sees, so that state counts even if the turn takes it back. */
    void shownToAnEffect() {
        away.keySet().forEach(cell -> disturb(cell.node()));
    }

    void endTurn() {
        atStart.clear();
        away.clear();
        disturbed.clear();
    }

    private boolean isBack(int node) {
        return away.keySet().stream().noneMatch(cell -> scenario.mayRead(node, cell.node()))
                && disturbed.stream().noneMatch(other -> scenario.mayRead(node, other));
    }
}
