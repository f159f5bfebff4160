package dev.weir.model;

import static dev.weir.model.Formula.number;

import dev.weir.Signal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A sum kept by {@code fold}. Adding the value {@code refused} throws. */
record Fold(List<Integer> inputs, int refused) implements Definition {
    @Override
    public void build(Run run, int node) {
        FoldProbe probe = new FoldProbe(run, node, cells(), refused);
        List<Signal<Integer>> signals = inputs.stream().map(run::signal).toList();
        run.define(node, run.graph.fold(signals, 0, probe::add, probe::remove));
    }

    @Override
    public Integer expect(World.Evaluation at) {
        return sum(at, cells(), refused);
    }

    private List<Cell> cells() {
        return inputs.stream().map(Cell::of).toList();
    }

    /** With several inputs in trouble, a fold may report any of them. */
    static int sum(World.Evaluation at, List<Cell> cells, int refused) {
        Set<Result> troubles = new LinkedHashSet<>();
        int sum = 0;
        for (Cell cell : cells) {
            Result result = at.result(cell);
            if (!result.isReady()) {
                troubles.add(result);
            } else if (Objects.equals(result.value(), refused)) {
                troubles.add(Trouble.IN_FUNCTION.result());
            }
            sum += number(result.value());
        }
        return troubles.isEmpty() ? sum : at.choose(troubles).get();
    }
}
