package dev.weir.internal.turn;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** Passes work to the graph's executor. If the executor fails, the thread keeps the work: none is ever dropped. */
final class HandOff {
    private final Turns turns;
    private final Executor executor;
    private final Reporter reporter;

    /** Whether the executor has been asked to look at the mailbox, and has not started to. */
    private final AtomicBoolean asked = new AtomicBoolean();

    /** An executor that keeps refusing is reported once, and again only after it has worked in between. */
    private final AtomicBoolean failing = new AtomicBoolean();

    HandOff(Turns turns, Executor executor, Reporter reporter) {
        this.turns = turns;
        this.executor = executor;
        this.reporter = reporter;
    }

    /** Has the executor serve the rest of the mailbox. */
    void passMailbox(ThreadState thread) {
        if (!asked.compareAndSet(false, true)) {
            return;
        }
        Request request = new Request(thread);
        if (!tryExecute(request)) {
            asked.set(false);
            keepMailbox(thread);
        }
        request.submitting = false;
    }

    void execute(AfterTurn work, ThreadState thread) {
        if (!tryExecute(() -> ThreadState.outsideTurn(work))) {
            work.run(thread);
        }
    }

    /** The thread goes on with a new share, after the deliveries that it owes. */
    private void keepMailbox(ThreadState thread) {
        thread.add(self -> {
            self.helped = 1;
            turns.serveWithinCall(self);
        });
    }

    private boolean tryExecute(Runnable work) {
        try {
            if (executor instanceof Workers own && work instanceof Request request) {
                own.executeOr(request, request::runTurnsOnly);
            } else {
                executor.execute(work);
            }
            failing.set(false);
            return true;
        } catch (Throwable error) {
            if (failing.compareAndSet(false, true)) {
                reporter.report(error);
            }
            return false;
        }
    }

    private final class Request implements Runnable {
        private final ThreadState from;

        /** Only {@link #from} touches it. */
        private boolean submitting = true;

        Request(ThreadState from) {
            this.from = from;
        }

        @Override
        public void run() {
            asked.set(false);
            if (ThreadState.current() == from && submitting) {
                // The executor runs tasks on the calling thread. Serving here would nest without bound.
                keepMailbox(from);
            } else {
                turns.serveMailbox();
            }
        }

        /** For when every thread that may deliver is busy. The deliveries wait for one; the turns do not. */
        void runTurnsOnly() {
            asked.set(false);
            ThreadState thread = ThreadState.current();
            thread.mailboxes.add(turns);
            thread.endCallOn(executor, thread.beginCall());
        }
    }
}
