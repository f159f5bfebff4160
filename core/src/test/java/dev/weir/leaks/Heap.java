package dev.weir.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.support.StreamTestBase;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Measures what is still reachable. */
final class Heap {
    private Heap() {}

    /**
     * Lives the given number of lives and asserts that the heap returns to where it began. The allowance is two bytes a
     * life, half of the smallest leak there can be: one compressed reference.
     */
    static void assertNothingIsLeftOf(int lives, IntConsumer life, Runnable tidy) {
        IntStream.range(-1_000, 0).forEach(life);
        tidy.run();
        long before = reachableBytes();

        IntStream.range(0, lives).forEach(life);

        try {
            StreamTestBase.eventually(() -> {
                tidy.run();
                assertThat(reachableBytes() - before).as("bytes left behind").isLessThan(2L * lives);
            });
        } finally {
            Reference.reachabilityFence(life);
        }
    }

    /** Reads what each pool held at the end of a collection, which leaves out what threads have allocated since. */
    static long reachableBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
