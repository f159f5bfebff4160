package dev.weir.internal.turn;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** Passes work to the graph's executor. If the executor fails, the thread keeps the work: none is ever dropped. */
final class HandOff {
    private final Executor executor;
    private final Reporter reporter;
    private final Runnable serveAsCall;
    private final Errand serveAsErrand;

    /** Whether the executor has been asked to look at the mailbox, and has not started to. */
    private final AtomicBoolean asked = new AtomicBoolean();
    /** An executor that keeps refusing is reported once, and again only after it has worked in between. */
    private final AtomicBoolean failing = new AtomicBoolean();

    HandOff(Executor executor, Reporter reporter, Runnable serveAsCall, Errand serveAsErrand) {
        this.executor = executor;
        this.reporter = reporter;
        this.serveAsCall = serveAsCall;
        this.serveAsErrand = serveAsErrand;
    }

    /** Has the executor serve the rest of the mailbox. */
    void passMailbox(Caller caller) {
        if (!asked.compareAndSet(false, true)) {
            return;
        }
        Request request = new Request(caller);
        if (!tryExecute(request)) {
            asked.set(false);
            keepMailbox(caller);
        }
        request.submitting = false;
    }

    void execute(Errand errand, Caller caller) {
        if (!tryExecute(() -> Caller.outsideTurn(errand))) {
            errand.run(caller);
        }
    }

    /** The thread goes on with a new share, after the deliveries that it owes. */
    private void keepMailbox(Caller caller) {
        caller.add(self -> {
            self.helped = 1;
            serveAsErrand.run(self);
        });
    }

    private boolean tryExecute(Runnable work) {
        try {
            executor.execute(work);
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
        private final Caller from;
        /** Only {@link #from} touches it. */
        private boolean submitting = true;

        Request(Caller from) {
            this.from = from;
        }

        @Override
        public void run() {
            asked.set(false);
            if (Caller.current() == from && submitting) {
                // The executor runs tasks on the calling thread. Serving here would nest without bound.
                keepMailbox(from);
            } else {
                serveAsCall.run();
            }
        }
    }
}
