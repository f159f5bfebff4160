package dev.weir.benchmarks.threads;

import dev.weir.SignalGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Threads that write bursts of fresh integers along one route. */
final class Writers implements AutoCloseable {
    private final SignalGraph graph = SignalGraph.create();
    private final Target target;
    private final ExecutorService threads;
    private final CyclicBarrier start;
    private long written;

    Writers(Route route, int count) {
        target = route.open(graph, count);
        threads = Executors.newFixedThreadPool(count);
        start = new CyclicBarrier(count);
    }

    /** Shares the items among the threads. Returns when the subscribers have the right last value, or else throws. */
    void burst(int items) throws InterruptedException, ExecutionException {
        int share = items / target.entries().size();
        List<Callable<Integer>> tasks = new ArrayList<>();
        for (Consumer<Integer> entry : target.entries()) {
            int first = 1_000 + (int) (written % 1_000_000_000);
            written += share;
            tasks.add(() -> {
                start.await();
                return write(entry, first, share);
            });
        }
        List<Integer> last = new ArrayList<>();
        for (Future<Integer> task : threads.invokeAll(tasks)) {
            last.add(task.get());
        }
        Spin.until("the last value, one of " + last, () -> target.arrival().isComplete(last, written));
    }

    private static int write(Consumer<Integer> entry, int first, int count) {
        for (int i = 0; i < count; i++) {
            entry.accept(first + i);
        }
        return first + count - 1;
    }

    long deliveries() {
        return target.deliveries();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        graph.close();
    }
}
