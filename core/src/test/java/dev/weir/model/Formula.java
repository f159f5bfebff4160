package dev.weir.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The body of a user's function, as data, so that the graph and the model run the same one and it can be printed. */
sealed interface Formula {
    /** Values are few, so that equal results and changes back are common. */
    int VALUES = 5;

    /** Evaluates for a map's key and value; a map or bind function has its argument as both. */
    Integer evaluate(Reads reads, int key, int argument);

    default Integer evaluate(Reads reads) {
        return evaluate(reads, 0, 0);
    }

    /** The nodes that some evaluation may read. */
    List<Integer> inputs();

    static int number(Integer value) {
        return value == null ? 0 : value;
    }

    static Integer refuse(int refused, Integer value) {
        if (number(value) == refused) {
            throw Trouble.IN_FUNCTION;
        }
        return value;
    }

    static List<Integer> inputsOf(Formula... parts) {
        return Stream.of(parts)
                .filter(Objects::nonNull)
                .flatMap(part -> part.inputs().stream())
                .toList();
    }

    record Literal(int value) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return value;
        }

        @Override
        public List<Integer> inputs() {
            return List.of();
        }

        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    record Argument() implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return argument;
        }

        @Override
        public List<Integer> inputs() {
            return List.of();
        }

        @Override
        public String toString() {
            return "it";
        }
    }

    record Get(int node) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return reads.get(Cell.of(node));
        }

        @Override
        public List<Integer> inputs() {
            return List.of(node);
        }

        @Override
        public String toString() {
            return "n" + node;
        }
    }

    /** Asks a map for a key afresh on every run. Inside a map's own function, this is a join. */
    record Lookup(int map, int offset) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return reads.get(new Cell(map, (key + offset) % Cell.KEYS));
        }

        @Override
        public List<Integer> inputs() {
            return List.of(map);
        }

        @Override
        public String toString() {
            return "n" + map + ".at(key + " + offset + ")";
        }
    }

    record Sum(Formula left, Formula right, int modulus) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return (number(left.evaluate(reads, key, argument)) + number(right.evaluate(reads, key, argument)))
                    % modulus;
        }

        @Override
        public List<Integer> inputs() {
            return inputsOf(left, right);
        }

        @Override
        public String toString() {
            return "(" + left + " + " + right + ") % " + modulus;
        }
    }

    record Branch(Formula condition, Formula ifEven, Formula ifOdd) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            boolean even = number(condition.evaluate(reads, key, argument)) % 2 == 0;
            return (even ? ifEven : ifOdd).evaluate(reads, key, argument);
        }

        @Override
        public List<Integer> inputs() {
            return inputsOf(condition, ifEven, ifOdd);
        }

        @Override
        public String toString() {
            return "(even(" + condition + ") ? " + ifEven + " : " + ifOdd + ")";
        }
    }

    record Rescue(Formula attempt, Formula fallback) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            try {
                return attempt.evaluate(reads, key, argument);
            } catch (RuntimeException pendingOrFailed) {
                return fallback.evaluate(reads, key, argument);
            }
        }

        @Override
        public List<Integer> inputs() {
            return inputsOf(attempt, fallback);
        }

        @Override
        public String toString() {
            return "try {" + attempt + "} catch {" + fallback + "}";
        }
    }

    record ThrowOn(int refused, Formula body) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return refuse(refused, body.evaluate(reads, key, argument));
        }

        @Override
        public List<Integer> inputs() {
            return body.inputs();
        }

        @Override
        public String toString() {
            return "throwOn(" + refused + ", " + body + ")";
        }
    }

    /** Must be the whole of a function, so that nothing is read before it. */
    record ThrowEarlyOn(int refused, int node, Formula then) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            reads.getOrThrowEarly(Cell.of(node), refused, then.inputs());
            return then.evaluate(reads, key, argument);
        }

        @Override
        public List<Integer> inputs() {
            return inputsOf(new Get(node), then);
        }

        @Override
        public String toString() {
            return "{throwOn(" + refused + ", n" + node + ".peek()); n" + node + "; " + then + "}";
        }
    }

    /** A rare branch: most arguments take {@code otherwise}. */
    record When(int argumentIs, Formula then, Formula otherwise) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            return (argument == argumentIs ? then : otherwise).evaluate(reads, key, argument);
        }

        @Override
        public List<Integer> inputs() {
            return inputsOf(then, otherwise);
        }

        @Override
        public String toString() {
            return "(it == " + argumentIs + " ? " + then + " : " + otherwise + ")";
        }
    }

    record Glance(int node, Formula then) implements Formula {
        @Override
        public Integer evaluate(Reads reads, int key, int argument) {
            reads.glance(Cell.of(node));
            return then.evaluate(reads, key, argument);
        }

        @Override
        public List<Integer> inputs() {
            return inputsOf(new Get(node), then);
        }

        @Override
        public String toString() {
            return "{n" + node + ".peek(); " + then + "}";
        }
    }
}
