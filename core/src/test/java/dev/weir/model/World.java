package dev.weir.model;

import dev.weir.model.Remembering.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One value for every cell, all worked out from nothing. Where the graph is free to choose, as with when a lazy node
 * was last pulled, there is a world for each choice.
 */
final class World {
    private final Scenario scenario;
    private final Facts facts;
    private final Memories memories;
    private final Evaluation[] evaluations;
    private final List<Integer> choicesMade;
    private final Deque<List<Integer>> choicesLeft;
    private int nextChoice;

    private World(Scenario scenario, Facts facts, Memories memories, Deque<List<Integer>> choicesLeft) {
        this.scenario = scenario;
        this.facts = facts;
        this.memories = memories;
        this.evaluations = new Evaluation[scenario.size() * Cell.SLOTS];
        this.choicesLeft = choicesLeft;
        this.choicesMade = new ArrayList<>(choicesLeft.pop());
    }

    static List<World> all(Scenario scenario, Facts facts, Memories memories) {
        List<World> worlds = new ArrayList<>();
        Deque<List<Integer>> choicesLeft = new ArrayDeque<>();
        choicesLeft.push(List.of());
        while (!choicesLeft.isEmpty()) {
            World world = new World(scenario, facts, memories, choicesLeft);
            scenario.cells().forEach(world::of);
            worlds.add(world);
        }
        return worlds;
    }

    Evaluation of(Cell cell) {
        Evaluation known = evaluations[cell.index()];
        if (known != null) {
            return known;
        }
        Evaluation fresh = new Evaluation(cell);
        evaluations[cell.index()] = fresh;
        fresh.result = Result.of(() -> scenario.node(cell.node()).expect(fresh));
        return fresh;
    }

    /** Tries a formula that is no node, to learn what it reads. */
    Evaluation of(Formula formula) {
        Evaluation trial = new Evaluation(null);
        trial.result = Result.of(() -> formula.evaluate(trial));
        return trial;
    }

    /** The roots and all that they depend on; with {@code glances}, also what is read without a dependency. */
    Set<Cell> reach(Collection<Cell> roots, boolean glances) {
        Set<Cell> reached = new HashSet<>();
        Deque<Cell> left = new ArrayDeque<>(roots);
        while (!left.isEmpty()) {
            Cell cell = left.pop();
            if (reached.add(cell)) {
                left.addAll(of(cell).reads(glances));
            }
        }
        return reached;
    }

    /** Whether nothing that the cells depend on can change any more. */
    boolean isFrozen(Collection<Cell> cells) {
        return reach(cells, false).stream().noneMatch(cell -> of(cell).open);
    }

    /** The working-out of one cell. */
    final class Evaluation implements Reads {
        private final Cell cell;
        private final List<Cell> dependencies = new ArrayList<>();
        private final List<Cell> glanced = new ArrayList<>();
        /** Whoever meets a cell that is still being worked out has closed a cycle. */
        private Result result = Result.CYCLE;

        private boolean open;
        private boolean mayKeepDependencies;
        private Memory recalled;
        private Memory kept;

        private Evaluation(Cell cell) {
            this.cell = cell;
        }

        Cell cell() {
            return cell;
        }

        Facts facts() {
            return facts;
        }

        Result result() {
            return result;
        }

        /** Depends on {@code input}, and does not throw. */
        Result result(Cell input) {
            dependencies.add(input);
            return of(input).result;
        }

        @Override
        public Integer get(Cell input) {
            return result(input).get();
        }

        @Override
        public void glance(Cell input) {
            glanced.add(input);
        }

        @Override
        public Integer getOrThrowEarly(Cell input, int refused, List<Integer> others) {
            Result found = result(input);
            if (!found.isReady() || Formula.number(found.value()) == refused) {
                // It may keep the dependencies of its run before.
                others.forEach(other -> glanced.addAll(scenario.cellsOf(other)));
                mayKeepDependencies = true;
            }
            return Formula.refuse(refused, found.get());
        }

        /** Whether the graph may have it depend on more than it reads now. */
        boolean hasLooseDependencies() {
            return mayKeepDependencies || result.equals(Result.CYCLE);
        }

        List<Cell> reads(boolean glances) {
            return glances && !glanced.isEmpty()
                    ? Stream.concat(dependencies.stream(), glanced.stream()).toList()
                    : dependencies;
        }

        /** Says that this cell can change even if its dependencies never do. */
        void staysOpen() {
            open = true;
        }

        Memory recall() {
            recalled = choose(memories.of(cell.node()));
            return recalled;
        }

        Result keep(Memory memory) {
            kept = memory;
            return memory.value();
        }

        /** What it may carry on if nobody pulls it in this world. */
        List<Memory> ifNotPulled() {
            boolean canTell = recalled.lastReady() != null && !Objects.equals(recalled.input(), kept.input());
            return canTell ? List.of(recalled, recalled.outdated()) : List.of(recalled);
        }

        Memory kept() {
            return kept;
        }

        /** Takes one option in this world, and leaves each of the others for a world of its own. */
        <T> T choose(Set<T> options) {
            if (nextChoice == choicesMade.size()) {
                for (int other = 1; other < options.size(); other++) {
                    List<Integer> fork = new ArrayList<>(choicesMade);
                    fork.add(other);
                    choicesLeft.push(fork);
                }
                choicesMade.add(0);
            }
            return List.copyOf(options).get(choicesMade.get(nextChoice++));
        }
    }
}
