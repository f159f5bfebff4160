package dev.weir.model;

import dev.weir.ExpertNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An expert node that sums those of its {@code inputs} that steps have wired to it. The first starts out wired. */
record Expert(List<Integer> inputs) implements Definition {
    @Override
    public void build(Run run, int node) {
        Wiring wiring = new Wiring(run, node);
        run.wirings.put(node, wiring);
        run.define(node, wiring.expert);
        wiring.toggle(inputs.get(0));
    }

    @Override
    public Integer expect(World.Evaluation at) {
        at.staysOpen();
        int node = at.cell().node();
        List<Cell> wired = inputs.stream()
                .filter(input -> at.facts().isWired(node, input))
                .map(Cell::of)
                .toList();
        return Fold.sum(at, wired, -1) % Formula.VALUES;
    }

    /** The real node, and what its callbacks have been told. */
    static final class Wiring {
        private final Run run;
        private final Cell cell;
        private final ExpertNode<Integer> expert;
        private final Map<Integer, ExpertNode.Dependency> dependencies = new TreeMap<>();
        private final Map<Integer, Result> told = new HashMap<>();
        private boolean observed;

        Wiring(Run run, int node) {
            this.run = run;
            this.cell = Cell.of(node);
            this.expert = run.graph.expert(this::compute);
            expert.onObservabilityChange(now -> {
                run.referee.require(now != observed, cell + " was told twice that observed is " + now);
                observed = now;
            });
        }

        void toggle(int input) {
            run.change(cell.node(), facts -> facts.toggleWire(cell.node(), input));
            told.remove(input);
            ExpertNode.Dependency wired = dependencies.remove(input);
            if (wired != null) {
                wired.remove();
                return;
            }
            dependencies.put(input, expert.addDependency(run.signal(input), value -> {
                run.referee.sees("the onChange of " + cell, Cell.of(input), Result.ready(value));
                told.put(input, Result.ready(value));
            }));
        }

        private Integer compute() {
            run.referee.starts(cell.toString(), cell);
            int sum = 0;
            for (int input : dependencies.keySet()) {
                Integer value = run.signal(input).get();
                run.referee.sees(cell.toString(), Cell.of(input), Result.ready(value));
                run.referee.require(
                        Result.ready(value).equals(told.get(input)),
                        cell + " ran before its onChange heard that n" + input + " is " + value);
                sum += Formula.number(value);
            }
            return sum % Formula.VALUES;
        }

        void checkObservability() {
            run.referee.require(
                    observed ? run.referee.mayBeObserved(cell.node()) : !run.referee.mustBeObserved(cell),
                    cell + " was last told that observed is " + observed);
        }
    }
}
