package dev.weir.testing;

import dev.weir.SignalGraph;
import java.util.concurrent.CountDownLatch;

/** Keeps a graph busy: another thread stays inside a batch until this is released or closed. */
public final class HeldTurn implements AutoCloseable {
    private final CountDownLatch released = new CountDownLatch(1);
    private final Background<Void> holder;

    private HeldTurn(SignalGraph graph, Runnable writes) {
        CountDownLatch entered = new CountDownLatch(1);
        holder = Background.run(() -> graph.batch(() -> {
            try {
                writes.run();
            } finally {
                entered.countDown();
            }
            Background.await(released);
        }));
        Background.await(entered);
    }

    /** Returns once the other thread holds the graph. */
    public static HeldTurn of(SignalGraph graph) {
        return of(graph, () -> {});
    }

    /** Returns once the other thread holds the graph and has made {@code writes} in its batch. */
    public static HeldTurn of(SignalGraph graph, Runnable writes) {
        return new HeldTurn(graph, writes);
    }

    public Thread thread() {
        return holder.thread();
    }

    /** Lets the batch end, without waiting for what its thread does next. */
    public void release() {
        released.countDown();
    }

    /** Lets the batch end, and waits until the call to it has returned. */
    @Override
    public void close() {
        release();
        holder.join();
    }
}
