package dev.weir.model;

import static dev.weir.model.Formula.number;

import dev.weir.Equality;
import dev.weir.Signal;
import dev.weir.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The nodes whose value is a function of their inputs' present values. */
final class Derived {
    private Derived() {}

    record Computed(Formula formula) implements Definition {
        @Override
        public List<Integer> inputs() {
            return formula.inputs();
        }

        @Override
        public void build(Run run, int node) {
            Probe probe = run.probe(Cell.of(node));
            run.define(node, run.graph.computed(() -> probe.run(() -> formula.evaluate(probe))));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return formula.evaluate(at);
        }
    }

    record Mapped(int input, Formula formula) implements Definition {
        @Override
        public List<Integer> inputs() {
            return Formula.inputsOf(new Formula.Get(input), formula);
        }

        @Override
        public void build(Run run, int node) {
            Probe probe = run.probe(Cell.of(node));
            run.define(
                    node,
                    run.signal(input)
                            .map(value -> probe.run(() -> {
                                probe.given(Cell.of(input), value);
                                return formula.evaluate(probe, 0, number(value));
                            })));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return formula.evaluate(at, 0, number(at.get(Cell.of(input))));
        }
    }

    /** The formula's argument is the sum of the operands. All are read, even after one that is not ready. */
    record Combined(List<Integer> operands, Formula formula) implements Definition {
        @Override
        public List<Integer> inputs() {
            return Stream.concat(operands.stream(), formula.inputs().stream()).toList();
        }

        @Override
        public void build(Run run, int node) {
            Probe probe = run.probe(Cell.of(node));
            Function<List<Integer>, Integer> function = values -> probe.run(() -> {
                for (int i = 0; i < operands.size(); i++) {
                    probe.given(Cell.of(operands.get(i)), values.get(i));
                }
                return formula.evaluate(probe, 0, total(values));
            });
            List<Signal<Integer>> in = operands.stream().map(run::signal).toList();
            Signal<Integer> combined = switch (in.size()) {
                case 2 -> in.get(0).combine(in.get(1), (a, b) -> function.apply(Arrays.asList(a, b)));
                case 3 ->
                    Signals.combine(
                            in.get(0), in.get(1), in.get(2), (a, b, c) -> function.apply(Arrays.asList(a, b, c)));
                default -> Signals.combine(run.graph, in, function);
            };
            run.define(node, combined);
        }

        @Override
        public Integer expect(World.Evaluation at) {
            List<Result> all = new ArrayList<>();
            for (int operand : operands) {
                // The members of a cycle are sure to depend only on what was read before it closed.
                if (all.contains(Result.CYCLE)) {
                    at.glance(Cell.of(operand));
                } else {
                    all.add(at.result(Cell.of(operand)));
                }
            }
            return formula.evaluate(at, 0, total(all.stream().map(Result::get).toList()));
        }

        private static int total(List<Integer> values) {
            return values.stream().mapToInt(Formula::number).sum() % Formula.VALUES;
        }
    }

    record Cutoff(int input) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.signal(input).cutoff(Equality.natural()));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return at.get(Cell.of(input));
        }

        @Override
        public boolean isEager() {
            return true;
        }
    }

    record OrElse(int input, int fallback) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.signal(input).orElse(fallback));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            Result result = at.result(Cell.of(input));
            return result.isPending() ? Integer.valueOf(fallback) : result.get();
        }
    }

    /** {@code outcome()}, turned back into a number. */
    record OutcomeOf(int input) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.signal(input).outcome().map(outcome -> {
                run.referee.sees("the outcome function of n" + node, Cell.of(input), Result.of(outcome));
                return encode(Result.of(outcome));
            }));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return encode(at.result(Cell.of(input)));
        }

        private static int encode(Result result) {
            return result.isFailed() ? 1 : number(result.value());
        }
    }

    /** A chain of computeds so long that the graph must abandon the functions above it and start them again. */
    record Deep(int input, int length) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            Signal<Integer> last = run.graph.computed(() -> run.signal(input).get());
            for (int i = 1; i < length; i++) {
                last = run.graph.computed(last::get);
            }
            run.define(node, last);
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return at.get(Cell.of(input));
        }
    }
}
