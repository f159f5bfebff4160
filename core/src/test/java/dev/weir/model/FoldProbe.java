package dev.weir.model;

import static dev.weir.model.Formula.number;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The two functions of a fold. They check that only present values are added, and only added ones removed. */
final class FoldProbe {
    private final Run run;
    private final Cell cell;
    private final List<Cell> inputs;
    private final int refused;
    private final Set<Integer> everAdded = new HashSet<>();

    FoldProbe(Run run, int node, List<Cell> inputs, int refused) {
        this.run = run;
        this.cell = Cell.of(node);
        this.inputs = inputs;
        this.refused = refused;
    }

    Integer add(Integer sum, Integer value) {
        run.referee.starts("the add function of " + cell, cell);
        run.referee.require(
                inputs.stream().anyMatch(input -> run.oracle.possible(input).contains(Result.ready(value))),
                cell + " added " + value + ", which none of its inputs holds");
        if (Objects.equals(value, refused)) {
            throw Trouble.IN_FUNCTION;
        }
        everAdded.add(value);
        return sum + number(value);
    }

    Integer remove(Integer sum, Integer value) {
        // A value that is about to be mutated can be taken out only now, whether or not anybody wants the total.
        run.referee.starts("the remove function of " + cell, inputs.contains(run.mutating) ? null : cell);
        run.referee.require(
                everAdded.contains(value) && sum >= number(value),
                cell + " removed " + value + " from " + sum + ", which does not contain it");
        return sum - number(value);
    }
}
