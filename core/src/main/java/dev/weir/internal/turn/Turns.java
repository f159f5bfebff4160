package dev.weir.internal.turn;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives one graph's turns to threads, one at a time.
 *
 * <p>A direct call {@linkplain #enter waits} at the {@link Gate}. A call from a stream {@linkplain #submit never does}:
 * it takes the turn if the graph is idle, and otherwise leaves a {@link Task} in the mailbox. Either way the thread that
 * holds the gate goes through the same steps:
 *
 * <ol>
 *   <li>its own turn;
 *   <li>the mailbox, one turn a task. Tasks that it left itself are always run, so single-threaded code is synchronous.
 *       From the first task of another thread on it runs {@link #SHARE} more, and hands the rest to the executor;
 *   <li>it lets go, and serves the other graphs that it left tasks for;
 *   <li>its {@linkplain Errand errands}. They come last because they call code that may block, which must not strand a
 *       mailbox.
 * </ol>
 */
public final class Turns {
    /** The graph's part in a turn. */
    public interface Host {
        void beginTurn();

        /** Called whenever code that runs in a turn finds out that it does, before it can touch the graph. */
        void beforeNestedCall();

        /** Runs effects and pulls for subscribers. */
        void endTurn();
    }

    private static final int SHARE = 64;

    private final Gate gate = new Gate();
    private final Queue<Task> mailbox = new ConcurrentLinkedQueue<>();
    private final String graphName;
    private final Host host;
    private final Reporter reporter;
    private final HandOff handOff;

    /** The thread that holds the gate, or held it last. */
    private Caller holder = Caller.current();
    /** How often the gate has passed from one thread to another. */
    private int handovers;

    public Turns(String graphName, Host host, Executor executor, Reporter reporter) {
        this.graphName = graphName;
        this.host = host;
        this.reporter = reporter;
        this.handOff = new HandOff(executor, reporter, this::serveMailbox, this::serveFromErrand);
    }

    /** Whether the calling thread is in a turn of this graph. */
    public boolean isHeld() {
        boolean held = gate.isHeldBy(Caller.threadId());
        if (held) {
            host.beforeNestedCall();
        }
        return held;
    }

    /** The thread whose turn it is. */
    public Caller holder() {
        return holder;
    }

    /** May be read outside a turn, as a hint that other threads are at work. */
    public int handovers() {
        return handovers;
    }

    /** Starts a turn, waiting for the one in progress. Returns null if the calling thread is in one already. */
    public @Nullable Caller enter() {
        Caller caller = Caller.current();
        if (caller.inTurn) {
            if (isHeld()) {
                return null;
            }
            throw crossGraphCall();
        }
        gate.enter(caller);
        return begin(caller);
    }

    /** Starts a turn if the graph is idle and the calling thread is in no turn; otherwise returns null. */
    public @Nullable Caller tryEnter() {
        Caller caller = Caller.current();
        return !caller.inTurn && gate.tryEnterIdle(caller.id) ? begin(caller) : null;
    }

    /** Ends the turn that {@link #enter} or {@link #tryEnter} started, if it started one. */
    public void exit(@Nullable Caller caller) {
        if (caller == null) {
            return;
        }
        int firstErrand = caller.firstErrand;
        endTurn(caller);
        serveAndLeave(caller);
        caller.endCall(firstErrand);
    }

    /** Runs the work in a turn: a new one, for which it may wait, or the one that the calling thread is in. */
    public void run(Runnable work) {
        Caller caller = enter();
        try {
            work.run();
        } finally {
            exit(caller);
        }
    }

    /** As {@link #run}, for work with a result. */
    public <T extends @Nullable Object> T call(Supplier<T> work) {
        Caller caller = enter();
        try {
            return work.get();
        } finally {
            exit(caller);
        }
    }

    /** Runs the task in a turn of its own, after those submitted before it. Never waits. */
    public void submit(Task task) {
        Caller caller = tryEnter();
        if (caller != null) {
            runTask(task);
            exit(caller);
            return;
        }
        caller = Caller.current();
        task.origin = caller.origin();
        if (!caller.inTurn) {
            leave(task);
            serveMailbox();
        } else if (gate.isHeldBy(caller.id)) {
            leave(task);
        } else {
            caller.outbox.add(task);
        }
    }

    /** Submits work that is not reused. */
    public void submit(Runnable work) {
        submit(new Task(this) {
            @Override
            protected void run() {
                work.run();
            }
        });
    }

    /** Runs the work in the calling thread's turn of this graph if it is in one, and otherwise submits it. */
    public void joinOrSubmit(Runnable work) {
        if (isHeld()) {
            work.run();
        } else {
            submit(work);
        }
    }

    /** Outside a turn: runs the errand on the graph's executor, or here if that refuses. */
    public void onExecutor(Errand errand) {
        handOff.execute(errand, Caller.current());
    }

    void resume(Task task, Caller caller) {
        if (caller.inTurn || !caller.isRunningErrands()) {
            submit(task);
            return;
        }
        task.origin = caller.origin();
        leave(task);
        serveFromErrand(caller);
    }

    /** In a turn: has the errand run once this thread has let go. */
    public void afterTurn(Errand errand) {
        holder.add(errand);
    }

    /**
     * Makes a call that may run a synchronous source and never come back: now, or after the turn that the thread is in. A
     * thread that is only helping, or is too deep to deliver what the source sends, passes it to the executor.
     */
    public void callUpstream(Errand call) {
        Caller caller = Caller.current();
        boolean passOn = (caller.inTurn && caller.inForeignTurn) || caller.isNearlyTooDeep();
        Caller.outsideTurn(passOn ? self -> handOff.execute(call, self) : call);
    }

    /** In a turn that has done nothing yet: lets the tasks that are in the mailbox now go first. */
    public void catchUp() {
        holder.inForeignTurn = true;
        for (int left = mailbox.size(); left > 0; left--) {
            runTask(mailbox.remove());
            endTurn(holder);
            host.beginTurn();
        }
        holder.inForeignTurn = false;
    }

    /** Refuses a direct call from a turn of another graph, and returns a ticket for {@link #stayedIdle}. */
    public long idleTicket() {
        if (Caller.current().inTurn) {
            throw crossGraphCall();
        }
        return gate.idleTicket();
    }

    /** Whether what was read since the ticket was drawn is a view of an idle graph. */
    public boolean stayedIdle(long ticket) {
        return gate.stayedIdle(ticket);
    }

    private Caller begin(Caller caller) {
        caller.beginCall();
        hold(caller);
        holder.inForeignTurn = false;
        host.beginTurn();
        return caller;
    }

    private void hold(Caller caller) {
        caller.inTurn = true;
        if (holder != caller) {
            holder = caller;
            handovers++;
        }
    }

    private void runTask(Task task) {
        try {
            task.run();
        } catch (Throwable error) {
            reporter.report(error);
        }
    }

    private void endTurn(Caller caller) {
        try {
            host.endTurn();
        } catch (Throwable error) {
            reporter.report(error);
        }
        caller.keepSince(0);
        if (!caller.outbox.isEmpty()) {
            sendOutbox(caller);
        }
    }

    /** Done before letting go, so that other graphs get their tasks in the order of this graph's turns. */
    private static void sendOutbox(Caller caller) {
        for (Task task : caller.outbox) {
            task.turns.leave(task);
            if (caller.mailboxes.peekLast() != task.turns) {
                caller.mailboxes.add(task.turns);
            }
        }
        caller.outbox.clear();
    }

    private void leave(Task task) {
        mailbox.add(task);
        gate.flagMail();
    }

    /** A whole call that does nothing but look at the mailbox. */
    private void serveMailbox() {
        Caller caller = Caller.current();
        caller.mailboxes.add(this);
        if (caller.inTurn) {
            return;
        }
        caller.beginCall();
        int firstErrand = caller.firstErrand;
        caller.endCall(firstErrand);
    }

    private void serveFromErrand(Caller caller) {
        serveIfFree(caller);
        caller.serveMailboxes();
    }

    void serveIfFree(Caller caller) {
        if (gate.tryEnterForMail(caller.id)) {
            hold(caller);
            serveAndLeave(caller);
        }
    }

    private void serveAndLeave(Caller caller) {
        while (!gate.leaveUnlessMail()) {
            if (!serveShare(caller)) {
                gate.leaveWithMail();
                caller.inTurn = false;
                handOff.passMailbox(caller);
                return;
            }
        }
        caller.inTurn = false;
    }

    /** Returns whether it emptied the mailbox. */
    private boolean serveShare(Caller caller) {
        for (Task task = mailbox.peek(); task != null; task = mailbox.peek()) {
            holder.inForeignTurn = caller.helped > 0 || task.origin != caller.id || gate.hasWaiter();
            if (caller.inForeignTurn && ++caller.helped > SHARE) {
                return false;
            }
            mailbox.remove();
            host.beginTurn();
            runTask(task);
            endTurn(caller);
        }
        return true;
    }

    private IllegalStateException crossGraphCall() {
        return new IllegalStateException("Cannot call graph '" + graphName + "' from inside a turn of another graph:"
                + " the two could wait for each other. Bridge the signal with toPublisher(...) and toSignal(...),"
                + " or write with post(...).");
    }
}
