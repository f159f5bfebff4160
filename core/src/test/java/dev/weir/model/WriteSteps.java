package dev.weir.model;

import dev.weir.LateSignal;
import dev.weir.WritableSignalMap;
import java.util.List;

/** The steps that change the graph's inputs. */
final class WriteSteps {
    private WriteSteps() {}

    /** A step about one node. */
    interface OnNode extends Step {
        int node();

        @Override
        default List<Integer> nodes() {
            return List.of(node());
        }
    }

    /** {@code set}, or {@code fail}. */
    record Write(int node, Result value) implements OnNode {
        @Override
        public void perform(Run run) {
            run.write(node, value);
        }
    }

    /** Gives a source or a key back what it held before this turn, if the turn wrote it and a write can do that. */
    record WriteBack(Cell cell) implements Step {
        @Override
        public List<Integer> nodes() {
            return List.of(cell.node());
        }

        @Override
        public void perform(Run run) {
            Result before = run.beforeThisTurn(cell);
            if (before != null && !before.isPending()) {
                Step write = cell.isKey()
                        ? new Put(cell.node(), cell.key(), before.value())
                        : new Write(cell.node(), before);
                write.perform(run);
            }
        }
    }

    /** {@code update}, if the signal has a value to start from and can be written. */
    record Increment(int node) implements OnNode {
        @Override
        public void perform(Run run) {
            if (run.isReadyAndWritable(node)) {
                if (run.scenario.node(node) instanceof Remembering.Editable) {
                    run.letCutoffsRun();
                }
                run.referee.asking(
                        nodes().stream().map(Cell::of).toList(),
                        () -> run.writable(node).update(old -> {
                            run.referee.sees("the update function", Cell.of(node), Result.ready(old));
                            int next = (Formula.number(old) + 1) % Formula.VALUES;
                            run.expectWrite(node, Result.ready(next));
                            return next;
                        }));
            }
        }
    }

    record Mutate(int node) implements OnNode {
        @Override
        public void perform(Run run) {
            if (run.isReadyAndWritable(node)) {
                run.expectMutation(Cell.of(node));
                run.writable(node)
                        .mutate(value -> run.referee.sees("the mutate function", Cell.of(node), Result.ready(value)));
            }
        }
    }

    record Freeze(int node) implements OnNode {
        @Override
        public void perform(Run run) {
            run.change(node, facts -> facts.freeze(node));
            run.writable(node).freeze();
        }
    }

    /** An item from a stream signal's upstream. */
    record Emit(int node, int value) implements OnNode {
        @Override
        public void perform(Run run) {
            run.expectWrite(node, Result.ready(value));
            run.upstreams.get(node).tryEmitNext(value).orThrow();
        }
    }

    /** {@code put}, or with a null value {@code remove}. */
    record Put(int node, int key, Integer value) implements OnNode {
        @Override
        public void perform(Run run) {
            run.put(new Cell(node, key), Result.ready(value));
            WritableSignalMap<Integer, Integer> map = (WritableSignalMap<Integer, Integer>) run.maps.get(node);
            if (value == null) {
                map.remove(key);
            } else {
                map.put(key, value);
            }
        }
    }

    /** Binds a late signal, unless that was done. */
    record BindLate(int node) implements OnNode {
        @Override
        public void perform(Run run) {
            int target = run.scenario.node(node).inputs().get(0);
            if (!run.oracle.facts().isBound(node)) {
                run.change(node, facts -> facts.bind(node));
                ((LateSignal<Integer>) run.signal(node)).bindTo(run.signal(target));
            }
        }
    }

    /** Adds a dependency to an expert node, or removes it. */
    record Rewire(int node, int input) implements OnNode {
        @Override
        public void perform(Run run) {
            run.graph.batch(() -> run.wirings.get(node).toggle(input));
        }
    }
}
