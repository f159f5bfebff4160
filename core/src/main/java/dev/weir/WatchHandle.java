package dev.weir;

import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.runtime.WatchNode;
import java.util.function.Consumer;

/** A watch node as a watch. */
final class WatchHandle implements Watch {
    final WatchNode node;

    WatchHandle(Kernel kernel, Runnable body, Consumer<? super Watch> schedule) {
        this.node = new WatchNode(kernel.graph, kernel.schedule, kernel.turns, body, () -> schedule.accept(this));
    }

    @Override
    public void run() {
        Kernel.of(node).turns.run(node::runNow);
    }

    @Override
    public void close() {
        Kernel.of(node).turns.run(node::dispose);
    }
}
