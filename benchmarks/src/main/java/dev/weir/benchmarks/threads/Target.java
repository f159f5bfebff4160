package dev.weir.benchmarks.threads;

import dev.weir.benchmarks.Probe;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a group of threads writes to.
 *
 * @param entries one way in for each thread
 */
record Target(List<? extends Consumer<Integer>> entries, List<Probe> probes, Arrival arrival) {
    /** Tells whether all that was written has taken effect and reached the subscribers. */
    interface Arrival {
        boolean isComplete(List<Integer> lastOfEachWriter, long itemsInAll);
    }

    long deliveries() {
        return probes.stream().mapToLong(Probe::deliveries).sum();
    }
}
