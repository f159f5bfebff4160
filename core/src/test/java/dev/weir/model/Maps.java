package dev.weir.model;

import static dev.weir.model.Formula.number;

import java.util.List;

/** Signal maps, and the signals that read them. */
final class Maps {
    private Maps() {}

    /** A node with one cell for each key. */
    interface Keyed extends Definition {
        @Override
        default boolean isMap() {
            return true;
        }

        /** A write reaches only the readers of its own key, so a derived map must find out early which changed. */
        @Override
        default boolean isEager() {
            return true;
        }
    }

    private static Integer applyToKey(Probe probe, int map, int key, int value, Formula formula) {
        return probe.run(() -> {
            probe.given(new Cell(map, key), value);
            return number(formula.evaluate(probe, key, value));
        });
    }

    private static List<Probe> probes(Run run, int node) {
        return Cell.keysOf(node).stream().map(run::probe).toList();
    }

    record WritableMap() implements Keyed {
        @Override
        public List<Integer> inputs() {
            return List.of();
        }

        @Override
        public void build(Run run, int node) {
            run.maps.put(node, run.graph.signalMap());
        }

        @Override
        public Integer expect(World.Evaluation at) {
            at.staysOpen();
            return at.facts().value(at.cell(), Result.ready(null)).get();
        }
    }

    record MapValues(int map, Formula formula) implements Keyed {
        @Override
        public List<Integer> inputs() {
            return Formula.inputsOf(new Formula.Get(map), formula);
        }

        @Override
        public void build(Run run, int node) {
            List<Probe> probes = probes(run, node);
            run.maps.put(
                    node,
                    run.maps.get(map).mapValues((key, value) -> applyToKey(probes.get(key), map, key, value, formula)));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            int key = at.cell().key();
            Integer value = at.get(new Cell(map, key));
            return value == null ? null : Integer.valueOf(number(formula.evaluate(at, key, value)));
        }
    }

    /** Keeps the keys for which the formula is even. */
    record Filter(int map, Formula formula) implements Keyed {
        @Override
        public List<Integer> inputs() {
            return Formula.inputsOf(new Formula.Get(map), formula);
        }

        @Override
        public void build(Run run, int node) {
            List<Probe> probes = probes(run, node);
            run.maps.put(
                    node,
                    run.maps
                            .get(map)
                            .filter((key, value) -> applyToKey(probes.get(key), map, key, value, formula) % 2 == 0));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            int key = at.cell().key();
            Integer value = at.get(new Cell(map, key));
            return value != null && number(formula.evaluate(at, key, value)) % 2 == 0 ? value : null;
        }
    }

    /** Keeps the signal of one key, where {@link Formula.Lookup} asks for it each time. */
    record At(int map, int key) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(map);
        }

        @Override
        public void build(Run run, int node) {
            Probe probe = run.probe(Cell.of(node));
            run.define(
                    node,
                    run.maps
                            .get(map)
                            .at(key)
                            .map(value -> probe.run(() -> {
                                probe.given(new Cell(map, key), value.orElse(null));
                                return value.orElse(0);
                            })));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return number(at.get(new Cell(map, key)));
        }
    }

    record MapFold(int map, int refused) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(map);
        }

        @Override
        public void build(Run run, int node) {
            FoldProbe probe = new FoldProbe(run, node, Cell.keysOf(map), refused);
            run.define(node, run.maps.get(map).fold(0, probe::add, probe::remove));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return Fold.sum(at, Cell.keysOf(map), refused);
        }
    }

    /** The sum of a snapshot. */
    record Snapshot(int map) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(map);
        }

        @Override
        public void build(Run run, int node) {
            Probe probe = run.probe(Cell.of(node));
            run.define(
                    node,
                    run.maps
                            .get(map)
                            .snapshot()
                            .map(entries -> probe.run(() -> {
                                Cell.keysOf(map).forEach(cell -> probe.given(cell, entries.get(cell.key())));
                                return entries.values().stream()
                                        .mapToInt(Integer::intValue)
                                        .sum();
                            })));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return Fold.sum(at, Cell.keysOf(map), -1);
        }
    }
}
