package dev.weir.benchmarks.computeds;

import dev.weir.SignalGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Times every workload in one JVM, taking turns, so that no call site in the library sees only one kind of function.
 * JMH would give each a JVM of its own, and has no counterpart on Node; {@code rounds.js} does just what this does.
 *
 * <p>Prints a line for each workload: its id, what its effects saw in the first operations, and the nanoseconds an
 * operation in each measured round.
 */
public final class Rounds {
    private static final int CHECKED_OPERATIONS = 1_000;
    private static final int WARM_UP_ROUNDS = 15;
    private static final int MEASURED_ROUNDS = 15;
    private static final long ROUND_NANOS = 25_000_000;

    private final IntConsumer operation;
    private final Tally tally = new Tally();
    private final StringBuilder line;
    private int operations;
    private int roundSize = 10;

    private Rounds(Workload workload) {
        operation = workload.build(SignalGraph.create(), tally);
        operate(CHECKED_OPERATIONS);
        line = new StringBuilder(workload.id() + " " + tally);
    }

    public static void main(String[] args) {
        List<Rounds> all = Arrays.stream(Workload.values()).map(Rounds::new).toList();
        for (int round = -WARM_UP_ROUNDS; round < MEASURED_ROUNDS; round++) {
            for (Rounds rounds : all) {
                rounds.time(round >= 0);
            }
        }
        all.forEach(rounds -> System.out.println(rounds.line));
    }

    /** How often the workload's effects run in its first operations, and the sum of what they see. */
    static String tallyOf(Workload workload) {
        return new Rounds(workload).tally.toString();
    }

    private void time(boolean measured) {
        long start = System.nanoTime();
        operate(roundSize);
        double nanos = (double) (System.nanoTime() - start) / roundSize;
        if (measured) {
            line.append(' ').append(nanos);
        } else {
            roundSize = (int) Math.ceil(Math.min(10.0 * roundSize, ROUND_NANOS / nanos));
        }
    }

    /** The numbers are beyond the JVM's cache of integers, so each is boxed afresh. */
    private void operate(int count) {
        for (int i = 0; i < count; i++) {
            operation.accept(1_000 + (operations++ & 0xFFFF));
        }
    }
}
