package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.turn.Task;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/** Posted transactions, and the limit on how many may wait. Any thread may call. */
public final class Posts {
    private final GraphState graph;
    private final Turns turns;
    private final Writes transactions;
    private final int maxBacklog;
    private final AtomicInteger backlog = new AtomicInteger();

    Posts(GraphState graph, Turns turns, Writes transactions, int maxBacklog) {
        this.graph = graph;
        this.turns = turns;
        this.transactions = transactions;
        this.maxBacklog = maxBacklog;
    }

    public int backlog() {
        return backlog.get();
    }

    public void post(Runnable writes) {
        if (graph.isClosed()) {
            throw graph.closedError("post");
        }
        ThreadState thread = ThreadState.current();
        thread.requireStack();
        if (turns.tryEnter(thread)) {
            apply(writes);
            turns.exit(thread);
            return;
        }
        if (backlog.getAndUpdate(waiting -> waiting < maxBacklog ? waiting + 1 : waiting) >= maxBacklog) {
            throw new RejectedExecutionException("Cannot post to graph '" + graph.name + "': " + maxBacklog
                    + " posts are waiting, which is its maxBacklog. Raise that, or use feed(...) for backpressure.");
        }
        Post post = new Post(writes);
        Turns held = thread.heldGraph();
        if (held != null) {
            held.ifAbandoned(post::withdraw);
        }
        turns.submit(post);
    }

    private void apply(Runnable writes) {
        try {
            if (graph.isClosed()) {
                throw graph.closedError("apply a post");
            }
            transactions.transaction(writes, Runnable::run);
        } catch (Throwable error) {
            turns.reporter.report(graph.original(error));
        }
    }

    private final class Post extends Task {
        private final Runnable writes;
        private boolean withdrawn;

        Post(Runnable writes) {
            super(Posts.this.turns);
            this.writes = writes;
        }

        /** Only ever called in the turn that posted, which is before the task can run. */
        void withdraw() {
            withdrawn = true;
        }

        @Override
        protected void run() {
            backlog.decrementAndGet();
            if (!withdrawn) {
                apply(writes);
            }
        }
    }
}
