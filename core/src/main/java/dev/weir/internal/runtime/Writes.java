package dev.weir.internal.runtime;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Watcher;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one way in for the user's writes, batches and transactions. Any thread may call. */
public final class Writes {
    /** One write. It takes its arguments apart, so that a lambda for it captures nothing and costs no allocation. */
    @FunctionalInterface
    public interface Write<T, A extends @Nullable Object, B extends @Nullable Object> {
        /** Runs in a turn, untracked. It starts by making sure that the target may be written. */
        void apply(T target, A first, B second);
    }

    private static final long NO_CLEANUP = -1;

    private final GraphState graph;
    private final Turns turns;
    private final Deferred deferred;
    private final Stabilization stabilization;

    /** The run of a derived node that has set off the cleanup that is running. Its writes are deferred, not refused. */
    private long runWithCleanup = NO_CLEANUP;

    Writes(GraphState graph, Turns turns, Deferred deferred, Stabilization stabilization) {
        this.graph = graph;
        this.turns = turns;
        this.deferred = deferred;
        this.stabilization = stabilization;
    }

    /** As {@link #write(Object, Object, Object, Write)}, for a write with one argument. */
    public <T, A extends @Nullable Object> void write(T target, A argument, BiConsumer<T, A> write) {
        write(target, argument, write, (to, with, body) -> body.accept(to, with));
    }

    /** Makes the write in a turn: a new one, for which it may wait, or the one that the calling thread is in. */
    public <T, A extends @Nullable Object, B extends @Nullable Object> void write(
            T target, A first, B second, Write<T, A, B> write) {
        ThreadState thread = turns.enter();
        boolean tracking = graph.pauseTracking();
        try {
            if (runWithCleanup == graph.run()) {
                deferred.add(() -> write.apply(target, first, second));
            } else {
                write.apply(target, first, second);
            }
        } finally {
            graph.resumeTracking(tracking);
            turns.exit(thread);
        }
    }

    /** Makes one turn of a body that may write many times. */
    public void batch(Runnable body, boolean asTransaction) {
        ThreadState thread = enterBatch();
        try {
            if (asTransaction) {
                transaction(body, Runnable::run);
            } else {
                body.run();
            }
        } finally {
            turns.exit(thread);
        }
    }

    /** As {@link #batch}, for a body with a result. */
    public <T extends @Nullable Object> T read(Supplier<? extends T> body) {
        ThreadState thread = enterBatch();
        try {
            return body.get();
        } finally {
            turns.exit(thread);
        }
    }

    private @Nullable ThreadState enterBatch() {
        ThreadState thread = turns.enter();
        graph.keepsBaselines = true;
        return thread;
    }

    /** In a turn: runs the body, and undoes its writes if it throws. */
    public <A> void transaction(A argument, Consumer<? super A> body) {
        if (runWithCleanup == graph.run()) {
            deferred.add(() -> transaction(argument, body));
            return;
        }
        if (graph.isComputing()) {
            body.accept(argument); // There can be nothing to undo.
            return;
        }
        Watcher effect = (Watcher) graph.running();
        Edge readBefore = effect == null ? null : effect.lastRead();
        boolean wasStable = stabilization.isStable();
        int baselines = graph.baselines.beforeTransaction();
        int mark = graph.undo.begin();
        try {
            body.accept(argument);
        } catch (Throwable error) {
            graph.undo.rollBack(mark);
            graph.baselines.dropFrom(baselines);
            if (wasStable) {
                stabilization.markStable();
            }
            if (effect != null) {
                effect.rereadAfter(readBefore);
            }
            throw error;
        }
        graph.undo.commit();
    }

    /** In a turn: runs a cleanup, whose writes neither a pull may see nor a transaction undo. */
    void runCleanup(Runnable cleanup, Ownership ownership) {
        if (graph.undo.isOpen()) {
            deferred.add(cleanup);
            return;
        }
        long outer = runWithCleanup;
        runWithCleanup = graph.isComputing() ? graph.run() : NO_CLEANUP;
        try {
            ownership.runIsolated(cleanup);
        } finally {
            runWithCleanup = outer;
        }
    }
}
