package dev.weir.model;

import static dev.weir.model.Formula.number;

import dev.weir.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A bind. By its key it returns one of {@code choices} or a new computed of {@code inner}. Each run may also start an
 * effect, in whose formula this node's own number stands for the signal that the run returned.
 */
record Bind(int selector, List<Integer> choices, Formula inner, Formula effect) implements Definition {
    @Override
    public List<Integer> inputs() {
        return Stream.of(List.of(selector), choices, Formula.inputsOf(inner, effect))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void build(Run run, int node) {
        Probe probe = run.probe(Cell.of(node));
        List<Branch> branches = new ArrayList<>();
        run.branches.put(node, branches);
        run.define(
                node,
                run.signal(selector)
                        .bind(key -> probe.run(() -> {
                            probe.given(Cell.of(selector), key);
                            // A cleanup that is set off inside a transaction waits for the end of the turn.
                            run.referee.require(
                                    run.hadTransaction() || branches.stream().allMatch(branch -> branch.closed),
                                    probe + " ran with its last run still open");
                            Branch branch = new Branch();
                            branches.add(branch);
                            run.graph.onCleanup(() -> {
                                run.referee.require(!branch.closed, "a cleanup of " + probe + " ran twice");
                                branch.closed = true;
                                // A run that was rightly closed must be rebuilt, even if the key comes back.
                                if (!run.oracle.isSurely(Cell.of(selector), Result.ready(key))) {
                                    probe.excuse();
                                }
                            });
                            return open(run, node, key, branch);
                        })));
    }

    private Signal<Integer> open(Run run, int node, Integer key, Branch branch) {
        int choice = choose(key);
        if (choice < choices.size()) {
            int chosen = choices.get(choice);
            startEffect(run, node, new Formula.Get(node).equals(effect) ? new Formula.Get(chosen) : effect, null);
            return run.signal(chosen);
        }
        Probe probe = run.probe(Cell.of(node), "the computed that n" + node + " made for " + key);
        branch.computed = run.graph.computed(() -> probe.run(() -> {
            run.referee.require(!branch.closed, probe + " ran after its bind had moved on");
            probe.given(Cell.of(selector), key);
            return inner.evaluate(probe, number(key), number(key));
        }));
        startEffect(run, node, effect, branch.computed);
        return branch.computed;
    }

    private void startEffect(Run run, int node, Formula reads, Signal<Integer> computed) {
        if (reads != null) {
            EffectClient.startInBind(run, node, selector, reads, computed);
        }
    }

    @Override
    public Integer expect(World.Evaluation at) {
        Integer key = at.get(Cell.of(selector));
        int choice = choose(key);
        return choice < choices.size()
                ? at.get(Cell.of(choices.get(choice)))
                : inner.evaluate(at, number(key), number(key));
    }

    private int choose(Integer key) {
        return number(key) % (choices.size() + (inner == null ? 0 : 2));
    }

    /** One run of the bind function. */
    static final class Branch {
        Signal<Integer> computed;
        boolean closed;
    }
}
