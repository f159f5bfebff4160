package dev.weir.model;

import dev.weir.SignalGraph;
import java.util.List;

/** The steps that read, and those that make one turn of many. */
final class TurnSteps {
    private TurnSteps() {}

    record Read(Cell cell) implements Step {
        @Override
        public List<Integer> nodes() {
            return List.of(cell.node());
        }

        @Override
        public void perform(Run run) {
            Result result = run.peek(cell);
            run.referee.log(() -> "      gives " + result);
        }
    }

    /** Reads the computeds that a bind made in runs that are over. Each must be invalid. */
    record ReadAbandoned(int node) implements WriteSteps.OnNode {
        @Override
        public void perform(Run run) {
            for (Bind.Branch branch : List.copyOf(run.branches.getOrDefault(node, List.of()))) {
                if (branch.closed && branch.computed != null) {
                    Result result = Result.of(branch.computed::get);
                    run.referee.require(
                            result.isFailed() && result.trouble().contains("IllegalStateException"),
                            "a computed that n" + node + " has left behind gave " + result);
                }
            }
        }
    }

    record Stabilize() implements Step {
        @Override
        public void perform(Run run) {
            run.stabilize();
        }
    }

    /** Steps in one turn. With {@code throwsAtEnd}, a transaction is undone and a batch is not. */
    record Group(Kind kind, boolean throwsAtEnd, List<Step> body) implements Step {
        enum Kind {
            BATCH,
            TRANSACTION,
            POST,
            READ
        }

        @Override
        public List<Integer> nodes() {
            return body.stream().flatMap(step -> step.nodes().stream()).toList();
        }

        @Override
        public void perform(Run run) {
            Runnable steps = () -> {
                run.performBody(body, kind == Kind.TRANSACTION || kind == Kind.POST, throwsAtEnd);
                if (throwsAtEnd) {
                    throw Trouble.IN_BODY;
                }
            };
            if (kind == Kind.POST && throwsAtEnd) {
                run.expectReport(Trouble.IN_BODY);
            }
            Result result = Result.of(() -> call(run.graph, steps));
            Result expected = throwsAtEnd && kind != Kind.POST ? Trouble.IN_BODY.result() : Result.ready(null);
            run.referee.require(result.equals(expected), () -> this + " gave " + result);
        }

        private Integer call(SignalGraph graph, Runnable steps) {
            switch (kind) {
                case BATCH -> graph.batch(steps);
                case TRANSACTION -> graph.transaction(steps);
                case POST -> graph.post(steps);
                case READ -> {
                    return graph.read(() -> {
                        steps.run();
                        return null;
                    });
                }
            }
            return null;
        }

        @Override
        public String toString() {
            return kind + (throwsAtEnd ? " that throws at its end:" : ":");
        }
    }
}
