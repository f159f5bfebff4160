package dev.weir.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outdated results that derived cells may still hold when a turn begins, because nobody has pulled them since.
 *
 * <p>They are a known limit of taking a change back. If a write gives such a cell its outdated result again, the graph
 * sees no change there. What is pulled behind it then counts as catching up with earlier turns, and is not taken back.
 */
final class Leftovers {
    private final List<Cell> cells;
    /** No set is ever changed. */
    private final Map<Cell, Set<Result>> held = new HashMap<>();

    private final Map<Cell, Set<Result>> outdatedAtStart = new HashMap<>();

    Leftovers(List<Cell> cells) {
        this.cells = cells;
    }

    Leftovers copy() {
        Leftovers copy = new Leftovers(cells);
        copy.held.putAll(held);
        copy.outdatedAtStart.putAll(outdatedAtStart);
        return copy;
    }

    /** Before a write. Returns the cells that this turn has given an outdated result again. */
    Set<Cell> advance(List<World> worlds, Set<Integer> pulled) {
        Set<Cell> revived = new HashSet<>();
        for (Cell cell : cells) {
            Set<Result> now = new HashSet<>();
            worlds.forEach(world -> now.add(world.of(cell).result()));
            Set<Result> possible = new HashSet<>(now);
            if (cell.isKey() || !pulled.contains(cell.node())) {
                possible.addAll(held.getOrDefault(cell, Set.of()));
            }
            held.put(cell, possible);
            if (!outdatedAtStart.containsKey(cell)) {
                Set<Result> outdated = new HashSet<>(possible);
                outdated.removeIf(result -> now.equals(Set.of(result)));
                outdatedAtStart.put(cell, outdated);
            } else if (now.stream().anyMatch(outdatedAtStart.get(cell)::contains)) {
                revived.add(cell);
            }
        }
        return revived;
    }

    void endTurn() {
        outdatedAtStart.clear();
    }
}
