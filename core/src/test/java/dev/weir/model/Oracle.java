package dev.weir.model;

import dev.weir.model.Remembering.Memory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Knows what every cell may hold now. For most graphs that is one {@link World}. Where there are several, each value
 * that someone sees rules out those that disagree, so all that is seen between two writes must fit one of them.
 */
final class Oracle {
    /** What an undone transaction goes back to. */
    record Savepoint(Facts facts, Map<Integer, Set<Memory>> memories) {}

    private final Scenario scenario;
    private final List<Integer> remembering;
    /** The nodes that were surely pulled since the last write. */
    private final Set<Integer> pulled = new HashSet<>();

    /** Those of them that were pulled before this turn. */
    private final Set<Integer> pulledEarlier = new HashSet<>();

    private Facts facts = new Facts();
    /** What each remembering node may have held at the last write. Replaced, never changed. */
    private Map<Integer, Set<Memory>> memories = Map.of();

    private boolean writtenInThisTurn;
    private List<World> worlds;

    Oracle(Scenario scenario) {
        this.scenario = scenario;
        this.remembering = scenario.used().stream()
                .filter(node -> scenario.node(node).remembers())
                .toList();
        recompute();
    }

    List<World> worlds() {
        return worlds;
    }

    Facts facts() {
        return facts;
    }

    Set<Result> possible(Cell cell) {
        Set<Result> results = new LinkedHashSet<>();
        worlds.forEach(world -> results.add(world.of(cell).result()));
        return results;
    }

    boolean isSurely(Cell cell, Result result) {
        return worlds.stream().allMatch(world -> world.of(cell).result().equals(result));
    }

    /** Rules out the worlds in which the cell holds something else. False if that would leave none. */
    boolean accepts(Cell cell, Result seen) {
        pulled.add(cell.node());
        return narrow(world -> world.of(cell).result().equals(seen));
    }

    boolean narrow(Predicate<World> fits) {
        List<World> left = worlds.stream().filter(fits).toList();
        if (!left.isEmpty()) {
            worlds = left;
        }
        return !left.isEmpty();
    }

    void change(Consumer<Facts> write) {
        advanceMemories();
        write.accept(facts);
        recompute();
    }

    /** A write to a linked signal holds until its input moves from what it is now. */
    void override(int linked, Result value) {
        Set<Memory> written = new LinkedHashSet<>();
        worlds.forEach(
                world -> written.add(new Memory(world.of(Cell.of(linked)).kept().input(), value)));
        advanceMemories();
        memories.put(linked, written);
        recompute();
    }

    Savepoint save() {
        change(unchanged -> {});
        return new Savepoint(facts.copy(), memories);
    }

    void restore(Savepoint savepoint) {
        facts = savepoint.facts();
        memories = savepoint.memories();
        recompute();
    }

    void endTurn() {
        writtenInThisTurn = false;
        pulledEarlier.addAll(pulled);
    }

    /** A node may or may not have been pulled, and within a turn it may go back to what it held earlier in it. */
    private void advanceMemories() {
        Map<Integer, Set<Memory>> next = new HashMap<>();
        for (int node : remembering) {
            Set<Memory> options = new LinkedHashSet<>(writtenInThisTurn ? memories.get(node) : Set.of());
            for (World world : worlds) {
                World.Evaluation evaluation = world.of(Cell.of(node));
                options.add(evaluation.kept());
                // A loose equality can take a node back to what it held when the turn began.
                boolean loose = scenario.node(node) instanceof Remembering.Near;
                if (!(loose ? pulledEarlier : pulled).contains(node)) {
                    options.add(evaluation.recalled());
                }
            }
            next.put(node, options);
        }
        memories = next;
        writtenInThisTurn = true;
    }

    private void recompute() {
        pulled.clear();
        pulledEarlier.clear();
        worlds = World.all(scenario, facts, memories);
    }
}
