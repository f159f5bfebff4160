package dev.weir.model;

import dev.weir.streams.StreamSignals;
import java.util.List;
import reactor.core.publisher.Sinks;

/** The nodes that a scenario's steps change from outside. */
final class Sources {
    private Sources() {}

    private static Integer written(World.Evaluation at, Result initial) {
        if (!at.facts().isFrozen(at.cell().node())) {
            at.staysOpen();
        }
        return at.facts().value(at.cell(), initial).get();
    }

    record Writable(Result initial) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of();
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, initial.isReady() ? run.graph.signal(initial.value()) : run.graph.pendingSignal());
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return written(at, initial);
        }
    }

    record Streamed() implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of();
        }

        @Override
        public void build(Run run, int node) {
            Sinks.Many<Integer> upstream = Sinks.many().unicast().onBackpressureError();
            run.upstreams.put(node, upstream);
            run.define(node, StreamSignals.toSignal(run.graph, upstream.asFlux()));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return written(at, Result.PENDING);
        }
    }

    record Constant(int value) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of();
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.graph.constant(value));
        }

        @Override
        public Integer expect(World.Evaluation at) {
            return value;
        }
    }

    record Late(int target) implements Definition {
        @Override
        public List<Integer> inputs() {
            return List.of(target);
        }

        @Override
        public void build(Run run, int node) {
            run.define(node, run.graph.<Integer>late());
        }

        @Override
        public Integer expect(World.Evaluation at) {
            if (at.facts().isBound(at.cell().node())) {
                return at.get(Cell.of(target));
            }
            at.staysOpen();
            return Result.PENDING.get();
        }
    }
}
