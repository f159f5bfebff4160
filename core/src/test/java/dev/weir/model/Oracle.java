package dev.weir.model;

import dev.weir.model.Remembering.Memory;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Knows what every cell may hold now. For most graphs that is one {@link World}. Where there are several, each value
 * that someone sees rules out those that disagree, so all that is seen between two writes must fit one of them.
 */
final class Oracle {
    /** What an undone transaction goes back to. */
    record Savepoint(Facts facts, Memories memories) {}

    private final Scenario scenario;
    /** The nodes that were surely pulled since the last write. */
    private final Set<Integer> pulled = new HashSet<>();

    private Facts facts = new Facts();
    private Memories memories;
    private List<World> worlds;

    Oracle(Scenario scenario) {
        this.scenario = scenario;
        this.memories = Memories.of(scenario);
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
        for (World world : worlds) {
            if (!world.of(cell).result().equals(result)) {
                return false;
            }
        }
        return true;
    }

    /** Rules out the worlds in which the cell holds something else. False if that would leave none. */
    boolean accepts(Cell cell, Result seen) {
        pulled.add(cell.node());
        return isSurely(cell, seen) || narrow(world -> world.of(cell).result().equals(seen));
    }

    boolean narrow(Predicate<World> fits) {
        List<World> left = worlds.stream().filter(fits).toList();
        if (!left.isEmpty()) {
            worlds = left;
        }
        return !left.isEmpty();
    }

    /** A write to a source, or to a key of a map. */
    void put(Cell cell, Result value) {
        memories.advance(worlds, pulled);
        memories.written(cell, worlds.get(0).of(cell).result(), value);
        facts.put(cell, value);
        recompute();
    }

    /** Any other change to a node. */
    void change(int node, Consumer<Facts> write) {
        memories.advance(worlds, pulled);
        memories.changed(node);
        write.accept(facts);
        recompute();
    }

    /** A write to a linked signal holds until its input moves from what it is now. */
    void override(int linked, Result value) {
        Set<Memory> before = new LinkedHashSet<>();
        worlds.forEach(world -> before.add(world.of(Cell.of(linked)).kept()));
        memories.advance(worlds, pulled);
        memories.overwritten(linked, before, value);
        recompute();
    }

    void effectRuns() {
        memories.shownToAnEffect();
    }

    Savepoint save() {
        memories.advance(worlds, pulled);
        return new Savepoint(facts.copy(), memories.copy());
    }

    void restore(Savepoint savepoint) {
        facts = savepoint.facts();
        memories = savepoint.memories();
        recompute();
    }

    void endTurn() {
        memories.endTurn();
    }

    private void recompute() {
        pulled.clear();
        worlds = World.all(scenario, facts, memories);
    }
}
