package dev.weir.reactor;

import dev.weir.SignalGraph;
import java.util.concurrent.CompletableFuture;

/** Keeps a graph in a turn, on a thread of its own, until it is closed. */
final class BusyGraph implements AutoCloseable {

    private final CompletableFuture<Void> release = new CompletableFuture<>();
    private final CompletableFuture<Void> left;

    BusyGraph(SignalGraph graph) {
        CompletableFuture<Void> entered = new CompletableFuture<>();
        Runnable hold = () -> graph.batch(() -> {
            entered.complete(null);
            release.join();
        });
        left = CompletableFuture.runAsync(hold, task -> new Thread(task, "busy").start());
        entered.join();
    }

    @Override
    public void close() {
        release.complete(null);
        left.join();
    }
}
