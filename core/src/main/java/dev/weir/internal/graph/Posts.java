package dev.weir.internal.graph;

import dev.weir.internal.turn.Caller;
import dev.weir.internal.turn.Task;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/** Posted transactions, and the limit on how many may wait. Any thread may call. */
public final class Posts {
    private final Kernel kernel;
    private final int maxBacklog;
    private final AtomicInteger backlog = new AtomicInteger();

    Posts(Kernel kernel, int maxBacklog) {
        this.kernel = kernel;
        this.maxBacklog = maxBacklog;
    }

    public int backlog() {
        return backlog.get();
    }

    public void post(Runnable writes) {
        if (kernel.isClosed()) {
            throw kernel.closedError("post");
        }
        Caller caller = kernel.turns.tryEnter();
        if (caller != null) {
            apply(writes);
            kernel.turns.exit(caller);
            return;
        }
        if (backlog.getAndUpdate(waiting -> waiting < maxBacklog ? waiting + 1 : waiting) >= maxBacklog) {
            throw new RejectedExecutionException("Cannot post to graph '" + kernel.name + "': " + maxBacklog
                    + " posts are waiting, which is its maxBacklog. Raise that, or use feed(...) for backpressure.");
        }
        Post post = new Post(writes);
        Caller.current().ifAbandoned(post::withdraw);
        kernel.turns.submit(post);
    }

    private void apply(Runnable writes) {
        try {
            if (kernel.isClosed()) {
                throw kernel.closedError("apply a post");
            }
            kernel.transaction(writes);
        } catch (Throwable error) {
            kernel.reporter.report(kernel.original(error));
        }
    }

    private final class Post extends Task {
        private final Runnable writes;
        private boolean withdrawn;

        Post(Runnable writes) {
            super(kernel.turns);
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
