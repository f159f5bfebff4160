package dev.weir.benchmarks.tables;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The subscriber. It writes what it is sent into an array, which costs every maker the same. */
final class Copy {
    final long[] numbers;

    Copy(int length) {
        numbers = new long[length];
    }

    <T> void ranks(List<T> top, ToLongFunction<T> amount) {
        for (int rank = 0; rank < top.size(); rank++) {
            numbers[rank] = amount.applyAsLong(top.get(rank));
        }
    }

    <T> void patch(Map<Integer, T> updated, ToLongFunction<T> amount) {
        updated.forEach((key, value) -> numbers[key] = amount.applyAsLong(value));
    }
}
