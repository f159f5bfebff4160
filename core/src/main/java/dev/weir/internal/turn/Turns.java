package dev.weir.internal.turn;

import java.lang.ref.WeakReference;
import java.time.Duration;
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
 *   <li>its {@link AfterTurn} work. That comes last because it calls code that may block, which must not strand a
 *       mailbox.
 * </ol>
 */
public final class Turns {
    /** The graph's part in a turn. What it throws is reported. */
    public interface Host {
        void beginTurn();

        /** Runs effects and pulls for subscribers. */
        void endTurn();

        /** Says how to take back something just done, should the function that is running be abandoned. */
        void ifAbandoned(Runnable withdrawal);
    }

    private static final int SHARE = 64;

    public final Reporter reporter;

    private final Gate gate = new Gate();
    private final Queue<Task> mailbox = new ConcurrentLinkedQueue<>();
    private final WeakReference<Turns> self = new WeakReference<>(this);
    private final String graphName;
    private final TurnState state;
    private final Host host;
    private final HandOff handOff;
    private final Watchdog watchdog;

    /** The thread that holds the gate, or held it last. */
    private ThreadState holder = ThreadState.current();

    /** How often the gate has passed from one thread to another. */
    private int handovers;

    public Turns(
            String graphName, TurnState state, Host host, Executor executor, Duration stuckAfter, Reporter reporter) {
        this.graphName = graphName;
        this.state = state;
        this.host = host;
        this.reporter = reporter;
        this.handOff = new HandOff(this, executor, reporter);
        this.watchdog = new Watchdog(graphName, stuckAfter, this, reporter);
    }

    /** Whether the calling thread is in a turn of this graph. */
    public boolean isHeld() {
        return state.isHeld();
    }

    /** Starts a turn, waiting for the one in progress. Returns null if the calling thread is in one already. */
    public @Nullable ThreadState enter() {
        if (state.isHeld()) {
            StackRoom.forNestedCall();
            return null;
        }
        ThreadState thread = ThreadState.current();
        if (thread.inTurn) {
            throw crossGraphCall();
        }
        thread.requireStack();
        if (!gate.tryEnter(thread.id)) {
            watchdog.alert();
            gate.await(thread);
        }
        return begin(thread);
    }

    /** Starts a turn if the graph is idle and the thread, which is the calling one, is in no turn. */
    public boolean tryEnter(ThreadState thread) {
        if (thread.inTurn || !gate.tryEnterIdle(thread.id)) {
            return false;
        }
        begin(thread);
        return true;
    }

    /** Ends the turn that {@link #enter} or {@link #tryEnter} started, if it started one. */
    public void exit(@Nullable ThreadState thread) {
        if (thread != null) {
            int firstOwed = thread.firstOwed;
            serveAndLeave(thread, true);
            thread.endCall(firstOwed);
        }
    }

    /** Runs the work in a turn: a new one, for which it may wait, or the one that the calling thread is in. */
    public void run(Runnable work) {
        ThreadState thread = enter();
        try {
            work.run();
        } finally {
            exit(thread);
        }
    }

    /** As {@link #run}, for work with a result. */
    public <T extends @Nullable Object> T call(Supplier<T> work) {
        ThreadState thread = enter();
        try {
            return work.get();
        } finally {
            exit(thread);
        }
    }

    /** Runs the task in a turn of its own, after those submitted before it. Never waits. */
    public void submit(Task task) {
        ThreadState thread = ThreadState.current();
        if (tryEnter(thread)) {
            task.origin = thread.origin();
            runTask(task);
            putBackIfUnfinished(task);
            exit(thread);
            return;
        }
        task.origin = thread.origin();
        if (!thread.inTurn) {
            leave(task);
            serveMailbox();
        } else if (state.isHeld()) {
            leave(task);
        } else {
            thread.outbox.add(task);
        }
    }

    /** Submits work that is not reused. */
    public void submit(Runnable work) {
        submit(Task.of(this, work));
    }

    /** Outside a turn, on a thread that no subscriber may block, such as the timer's: has the executor run the turn. */
    public void submitToExecutor(Runnable work) {
        ThreadState thread = ThreadState.current();
        int firstOwed = thread.beginCall();
        leave(Task.of(this, work));
        watchdog.alert();
        handOff.passMailbox(thread);
        thread.endCall(firstOwed);
    }

    /** Runs the work in the calling thread's turn of this graph if it is in one, and otherwise submits it. */
    public void joinOrSubmit(Runnable work) {
        if (isHeld()) {
            work.run();
        } else {
            submit(work);
        }
    }

    /** Outside a turn: does the work on the graph's executor, or here if that refuses. */
    public void onExecutor(AfterTurn work) {
        handOff.execute(work, ThreadState.current());
    }

    /** In a turn: has the work done once this thread has let go. */
    public void afterTurn(AfterTurn work) {
        holder.add(work);
    }

    /** In a turn: notes that it has put off work whose result its own code could be waiting for, in vain. */
    public void keepsWorkWaiting() {
        watchdog.alertFromTurn(state.turns);
    }

    /** In a turn: as {@link Host#ifAbandoned}. */
    public void ifAbandoned(Runnable withdrawal) {
        host.ifAbandoned(withdrawal);
    }

    /**
     * Makes a call that may run a synchronous source and never come back: now, or after the turn that the thread is in. A
     * thread that is only helping, or is too deep to deliver what the source sends, passes it to the executor.
     */
    public void callUpstream(AfterTurn.UpstreamCall call) {
        ThreadState thread = ThreadState.current();
        boolean passOn = (thread.inTurn && thread.inForeignTurn) || thread.isNearlyTooDeep();
        ThreadState.outsideTurn(passOn ? (AfterTurn.UpstreamCall) later -> handOff.execute(call, later) : call);
    }

    /** In a turn that has done nothing yet: lets the tasks that are in the mailbox now go first. */
    public void catchUp() {
        holder.inForeignTurn = true;
        for (int left = mailbox.size(); left > 0; left--) {
            Task task = mailbox.remove();
            runTask(task);
            putBackIfUnfinished(task);
            endTurn(holder);
            beginTurn();
        }
        holder.inForeignTurn = false;
    }

    /** Refuses a direct call from a turn of another graph, and returns a ticket for {@link #stayedIdle}. */
    public long idleTicket() {
        if (ThreadState.current().inTurn) {
            throw crossGraphCall();
        }
        return gate.idleTicket();
    }

    /** Whether what was read since the ticket was drawn is a view of an idle graph. */
    public boolean stayedIdle(long ticket) {
        return gate.stayedIdle(ticket);
    }

    ThreadState holder() {
        return holder;
    }

    /** May be read outside a turn, as a hint that other threads are at work. */
    int handovers() {
        return handovers;
    }

    /** From any thread: the number of the turn in progress, or -1. */
    long turnInProgress() {
        return gate.isHeld() ? state.turns : -1;
    }

    boolean hasWaitingWork() {
        return gate.hasLine() || !mailbox.isEmpty();
    }

    /** Wakes a waiter that a holder had no stack left to wake, and says whether there is one. */
    boolean wakeWaiter() {
        return gate.wakeWaiter();
    }

    void resume(Task task, ThreadState thread) {
        if (thread.inTurn || !thread.isAfterTurn()) {
            submit(task);
            return;
        }
        task.origin = thread.origin();
        leave(task);
        serveWithinCall(thread);
    }

    private ThreadState begin(ThreadState thread) {
        thread.beginCall();
        hold(thread);
        thread.inForeignTurn = false;
        beginTurn();
        return thread;
    }

    /** References are stored only when they differ, since each store costs a barrier. */
    private void hold(ThreadState thread) {
        thread.inTurn = true;
        state.holderId = thread.id;
        if (thread.held != self) {
            thread.held = self;
        }
        if (holder != thread) {
            holder = thread;
            handovers++;
        }
    }

    private void beginTurn() {
        state.turns++;
        try {
            host.beginTurn();
        } catch (Throwable error) {
            reporter.report(error);
        }
    }

    private void runTask(Task task) {
        try {
            task.run();
        } catch (Throwable error) {
            reporter.report(error);
        }
    }

    private void putBackIfUnfinished(Task task) {
        if (task.runsAgain()) {
            leave(task);
        }
    }

    private void endTurn(ThreadState thread) {
        try {
            host.endTurn();
        } catch (Throwable error) {
            reporter.report(error);
        }
        if (!thread.outbox.isEmpty()) {
            sendOutbox(thread);
        }
    }

    /** Done before letting go, so that other graphs get their tasks in the order of this graph's turns. */
    private static void sendOutbox(ThreadState thread) {
        for (Task task : thread.outbox) {
            task.turns.leave(task);
            if (thread.mailboxes.peekLast() != task.turns) {
                thread.mailboxes.add(task.turns);
            }
        }
        thread.outbox.clear();
    }

    private void leave(Task task) {
        mailbox.add(task);
        gate.flagMail();
    }

    /** A whole call that does nothing but look at the mailbox. */
    void serveMailbox() {
        ThreadState thread = ThreadState.current();
        thread.mailboxes.add(this);
        if (!thread.inTurn) {
            thread.endCall(thread.beginCall());
        }
    }

    /** Looks at the mailbox as part of the call in progress, which does what that leaves owing. */
    void serveWithinCall(ThreadState thread) {
        serveIfFree(thread);
        thread.serveMailboxes();
    }

    void serveIfFree(ThreadState thread) {
        if (gate.tryEnterForMail(thread.id)) {
            hold(thread);
            serveAndLeave(thread, false);
        } else if (gate.isHeld()) {
            watchdog.alert();
        }
    }

    private void serveAndLeave(ThreadState thread, boolean inOwnTurn) {
        boolean held = true;
        boolean mailLeft = false;
        try {
            if (inOwnTurn) {
                endTurn(thread);
            }
            state.holderId = TurnState.NOBODY;
            while (!mailLeft && !gate.leaveUnlessMail()) {
                state.holderId = thread.id;
                mailLeft = !serveShare(thread);
                state.holderId = TurnState.NOBODY;
            }
            if (mailLeft) {
                gate.leaveWithMail();
            }
            held = false;
        } finally {
            thread.inTurn = false;
            if (held && gate.word >>> Gate.FLAG_BITS == thread.id && (gate.word & Gate.HELD) != 0) {
                // Out of stack or memory after all. So this makes no call, and the watchdog wakes a waiter.
                state.holderId = TurnState.NOBODY;
                gate.word = gate.nextFree | Gate.MAIL;
            }
        }
        if (mailLeft) {
            handOff.passMailbox(thread);
        }
    }

    /** Returns whether it emptied the mailbox. */
    private boolean serveShare(ThreadState thread) {
        for (Task task = mailbox.peek(); task != null; task = mailbox.peek()) {
            thread.inForeignTurn = thread.helped > 0 || task.origin != thread.id || gate.hasWaiter();
            if (thread.inForeignTurn && ++thread.helped > SHARE) {
                return false;
            }
            mailbox.remove();
            beginTurn();
            runTask(task);
            endTurn(thread);
            putBackIfUnfinished(task);
        }
        return true;
    }

    private IllegalStateException crossGraphCall() {
        return new IllegalStateException("Cannot call graph '" + graphName + "' from inside a turn of another graph:"
                + " the two could wait for each other. Bridge the signal with toPublisher(...) and toSignal(...),"
                + " or write with post(...).");
    }
}
