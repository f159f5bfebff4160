package dev.weir.streams;

import dev.weir.Signal;
import dev.weir.internal.delivery.DeliveryParts;
import dev.weir.internal.delivery.Timer;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Deferred;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.runtime.Ownership;
import dev.weir.internal.runtime.Writes;
import dev.weir.internal.turn.LostTimers;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.time.Duration;
import org.reactivestreams.Publisher;

/** The graph and the stream library that one bridged stream lies between. */
record Context(Kernel kernel, StreamLibrary library) implements Timer {

    GraphState graph() {
        return kernel.graph;
    }

    Turns turns() {
        return kernel.turns;
    }

    Deferred deferred() {
        return kernel.deferred;
    }

    Ownership ownership() {
        return kernel.ownership;
    }

    Writes writes() {
        return kernel.writes;
    }

    DeliveryParts delivery() {
        return new DeliveryParts(kernel.turns, kernel.schedule, kernel.ownership);
    }

    <T> Signal<T> signalFor(Producer node) {
        return NoValue.asValue(kernel.facade.signalFor(node));
    }

    /** For a call of the user's, from any thread: runs the action in a turn, where it may write. It never waits. */
    void whenSafe(Runnable action) {
        ThreadState.current().requireStack();
        kernel.turns.joinOrSubmit(() -> kernel.deferred.runWhenSafe(action));
    }

    /** Any thread may call, in a turn or not. It does not throw. */
    void undeliverable(Throwable error) {
        ThreadState.outsideTurn(thread -> {
            try {
                library.undeliverable(error);
            } catch (Throwable hookError) {
                kernel.turns.reporter.report(hookError);
            }
        });
    }

    /** The task may run twice, if the library's scheduler was only late with it. An alarm rings once all the same. */
    @Override
    public Runnable schedule(Runnable task, Duration delay) {
        LostTimers.Entry watched = kernel.lostTimers.entryFor(task);
        Runnable cancel = library.schedule(watched, delay);
        if (cancel instanceof StreamLibrary.Scheduled scheduled) {
            watched.watch(scheduled::isLost);
        }
        return () -> {
            watched.forget();
            cancel.run();
        };
    }

    @Override
    public long nanoTime() {
        return library.nanoTime();
    }

    /** How a stream that the calling thread is creating subscribes. A turn runs on whichever thread happens to be there. */
    StreamLibrary.Connector connector() {
        return library.connector(ThreadState.current().heldGraph() == null);
    }

    /** The source as a stream that the calling thread is creating subscribes to it. */
    <T> Publisher<T> connecting(Publisher<? extends T> source) {
        StreamLibrary.Connector connector = connector();
        return subscriber -> connector.connect(source, subscriber);
    }
}
