package dev.weir.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The nodes whose value depends on what they held when they were last pulled. */
final class Remembering {
    private Remembering() {}

    /**
     * What such a node carries from one pull to the next. Only a linked signal needs the input that it last saw, and
     * only one with a source needs its last ready value.
     */
    record Memory(Result input, Result value, Result lastReady) {
        static final Memory NONE = new Memory(null, Result.PENDING);

        Memory(Result input, Result value) {
            this(input, value, null);
        }

        Memory overwrittenBy(Result written) {
            return new Memory(input, written, lastReady != null && written.isReady() ? written : lastReady);
        }

        /** It has not seen the input change, but can tell later that it did. */
        Memory outdated() {
            return new Memory(null, Result.PENDING, lastReady);
        }
    }

    /** A linked signal of either form. */
    interface Editable extends Definition {
        @Override
        default boolean remembers() {
            return true;
        }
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

    record Linked(int input) implements Editable {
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
    }

    /** Keeps its own value when the source becomes even, and adds to it otherwise. */
    record LinkedToSource(int source, int initial) implements Editable {
        @Override
        public List<Integer> inputs() {
            return List.of(source);
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.graph.linked(run.signal(source), initial, (value, own) -> {
                run.referee.starts("the next function of n" + node, Cell.of(node));
                run.referee.sees("the next function of n" + node, Cell.of(source), Result.ready(value));
                return next(value, own);
            }));
        }

        private static Integer next(Integer value, Integer own) {
            return Formula.number(value) % 2 == 0 ? own : Integer.valueOf((Formula.number(own) + 1) % 3);
        }

        @Override
        public Integer expect(World.Evaluation at) {
            at.staysOpen();
            Result now = at.result(Cell.of(source));
            Memory last = at.recall();
            Set<Memory> options = new LinkedHashSet<>();
            if (now.equals(last.input())) {
                options.add(last);
            }
            if (options.isEmpty() || now.equals(Result.CYCLE)) {
                Result own = last.lastReady() == null ? Result.ready(initial) : last.lastReady();
                Result value = now.isReady() ? Result.ready(next(now.value(), own.value())) : now;
                options.add(new Memory(now, value, now.isReady() ? value : own));
            }
            return at.keep(at.choose(options)).get();
        }
    }
}
