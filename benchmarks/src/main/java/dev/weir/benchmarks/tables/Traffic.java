package dev.weir.benchmarks.tables;

import dev.weir.benchmarks.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One table under a seeded series of writes, each of a random amount to a random key. */
final class Traffic {
    private static final long SEED = 1;
    private static final long AMOUNTS = 1_000_000_000;

    private final Job job;
    private final Integer[] keys;
    private final Integer[] groups;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Copy copy;
    private final Consumer<Row> put;
    private long writes;

    Traffic(Job job, Maker maker, int size) {
        this.job = job;
        this.keys = IntStream.range(0, size).boxed().toArray(Integer[]::new);
        this.groups = IntStream.range(0, job.groups()).boxed().toArray(Integer[]::new);
        this.copy = new Copy(job.resultLength(size));
        this.put = maker.build(job, List.of(firstRows(random)), copy);
    }

    void write() {
        writes++;
        put.accept(nextRow(random));
    }

    /** Plays the same writes again on a plain array, and compares the result with what the subscriber has. */
    void check() {
        SplittableRandom again = new SplittableRandom(SEED);
        Row[] rows = firstRows(again);
        for (long i = 0; i < writes; i++) {
            Row row = nextRow(again);
            rows[row.key()] = row;
        }
        Checks.expect("The first wrong place in the result", -1, Arrays.mismatch(job.expected(rows), copy.numbers));
    }

    private Row[] firstRows(SplittableRandom source) {
        return IntStream.range(0, keys.length).mapToObj(key -> row(key, source)).toArray(Row[]::new);
    }

    private Row nextRow(SplittableRandom source) {
        return row(source.nextInt(keys.length), source);
    }

    private Row row(int key, SplittableRandom source) {
        return new Row(keys[key], groups[key % groups.length], 1 + source.nextLong(AMOUNTS));
    }
}
