package dev.weir.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The nodes whose value depends on what they held when they were last pulled. */
final class Remembering {
    private Remembering() {}

    /** What such a node carries from one pull to the next. Only a linked signal needs the input that it last saw. */
    record Memory(Result input, Result value) {
        static final Memory NONE = new Memory(null, Result.PENDING);
    }

    /** Ignores a change of one, as a cutoff or as a computed's equality. That equality is not transitive. */
    record Near(int input, boolean isEager) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            if (isEager) {
                run.define(node, run.signal(input).cutoff(this::equal));
            } else {
                Probe probe = run.probe(Cell.of(node));
                run.define(node, run.graph.computed(() -> probe.run(() -> probe.get(Cell.of(input))), this::equal));
            }
        }

        @Override
        public Integer expect(World.Evaluation at) {
            Result next = at.result(Cell.of(input));
            Result last = at.recall().value();
            boolean ignored = last.isReady() && next.isReady() && equal(last.value(), next.value());
            return at.keep(new Memory(null, ignored ? last : next)).get();
        }

        @Override
        public boolean equal(Integer a, Integer b) {
            return Math.abs(Formula.number(a) - Formula.number(b)) <= 1;
        }

        @Override
        public boolean remembers() {
            return true;
        }
    }

    record KeepLast(int input) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.signal(input).keepLast());
        }

        @Override
        public Integer expect(World.Evaluation at) {
            Result next = at.result(Cell.of(input));
            Memory last = at.recall();
            Result kept = at.keep(next.isReady() ? new Memory(null, next) : last);
            return (next.isFailed() ? next : kept).get();
        }

        @Override
        public boolean remembers() {
            return true;
        }
    }

    record Linked(int input) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(input);
        }

        @Override
        public void build(Run run, int node) {
            Probe probe = run.probe(Cell.of(node));
            run.define(node, run.graph.linked(() -> probe.run(() -> probe.get(Cell.of(input)))));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            at.staysOpen();
            Result reset = at.result(Cell.of(input));
            Memory last = at.recall();
            Set<Memory> options = new LinkedHashSet<>();
            if (reset.equals(last.input())) {
                options.add(last);
            }
            // A cycle that is found again is a new failure.
            if (options.isEmpty() || reset.equals(Result.CYCLE)) {
                options.add(new Memory(reset, reset));
            }
            return at.keep(at.choose(options)).get();
        }

        @Override
        public boolean remembers() {
            return true;
        }
    }
}
