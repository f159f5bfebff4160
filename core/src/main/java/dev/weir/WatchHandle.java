package dev.weir;

import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.WatchNode;
import java.util.function.Consumer;

/** A watch node as a watch. */
final class WatchHandle implements Watch {
    final WatchNode node;

    WatchHandle(Kernel kernel, Runnable body, Consumer<? super Watch> schedule) {
        this.node = new WatchNode(kernel, body, () -> schedule.accept(this));
    }

    @Override
    public void run() {
        node.kernel.turns.run(node::runNow);
    }

    @Override
    public void close() {
        node.kernel.turns.run(node::dispose);
    }
}
