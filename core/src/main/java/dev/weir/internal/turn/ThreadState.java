package dev.weir.internal.turn;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one thread is doing with graphs, and what it owes once it lets go. Between calls it keeps no graph alive.
 *
 * <p>The {@link AfterTurn} work is a stack of regions. A call made from such work, like a write from {@code onNext}, does
 * its own before it returns. Past {@link #MAX_NESTING} it leaves that to the enclosing call, so the stack stays bounded.
 */
public final class ThreadState {
    /** Weak, or a thread that outlives the application would keep its class loader. A call holds its state strongly. */
    private static final ThreadLocal<@Nullable WeakReference<ThreadState>> CURRENT = new ThreadLocal<>();

    private static final int MAX_NESTING = 24;
    private static final int FEW = 8;
    private static final int MANY = 1 << 14;

    final long id = currentId();
    final WeakReference<Thread> thread = new WeakReference<>(Thread.currentThread());

    /** Whether this thread holds a graph. It never holds two. */
    boolean inTurn;

    /** The graph that it holds, or held last. */
    @Nullable
    WeakReference<Turns> held;

    /** Whether that turn is run on behalf of another thread. */
    boolean inForeignTurn;

    /** How many tasks the outermost call has run since it first met another thread's work. */
    int helped;

    /** The {@link System#nanoTime} at which this thread last stopped waiting for a gate. */
    long lastWaitEnded = System.nanoTime() - TimeUnit.SECONDS.toNanos(1);

    /** Where the work of the call that holds a graph starts in {@link #owed}. */
    int firstOwed;

    /** Tasks for other graphs, kept back until this thread's turn ends. */
    final List<Task> outbox = new ArrayList<>(0);

    /** Graphs whose mailbox this thread must look at before it does anything that it owes. */
    final ArrayDeque<Turns> mailboxes = new ArrayDeque<>(1);

    /** Each is an {@link AfterTurn} or a {@link SerialQueue}. */
    private @Nullable Object[] owed = new Object[FEW];

    private int owedCount;
    private boolean anyGoesFirst;
    private int nesting;

    /** No {@link AfterTurn.UpstreamCall} is owed from this index on. */
    private int endOfUpstreamCalls;

    private ThreadState() {}

    public static ThreadState current() {
        WeakReference<ThreadState> known = CURRENT.get();
        ThreadState state = known == null ? null : known.get();
        if (state == null) {
            state = new ThreadState();
            CURRENT.set(new WeakReference<>(state));
        }
        return state;
    }

    @SuppressWarnings("deprecation") // Its replacement came with Java 19.
    static long currentId() {
        return Thread.currentThread().getId();
    }

    /** Does the work now, or after the turn if this thread is in one, of any graph. */
    public static void outsideTurn(AfterTurn work) {
        ThreadState state = current();
        if (state.inTurn) {
            state.add(work);
        } else {
            work.run(state);
        }
    }

    /** The graph whose turn this thread is in, if any. */
    public @Nullable Turns heldGraph() {
        return inTurn && held != null ? held.get() : null;
    }

    /**
     * Throws {@code StackOverflowError} unless there is stack enough to finish a call. Every way in from the user's code
     * that changes a graph starts with this. Weir's own calls do not, since they could not stop halfway.
     */
    public void requireStack() {
        if (inTurn || nesting > 0) {
            StackRoom.forNestedCall();
        } else {
            StackRoom.forOutermostCall();
        }
    }

    /** Notes that the call in progress is being kept busy by other threads, so that its share starts to run out. */
    void startHelping() {
        helped = Math.max(helped, 1);
    }

    /** Whose work a task left now is. What comes of helping is nobody's, or a later call would take it for its own. */
    long origin() {
        return helped == 0 ? id : TurnState.NOBODY;
    }

    boolean isNearlyTooDeep() {
        return nesting >= MAX_NESTING - 1;
    }

    boolean isAfterTurn() {
        return nesting > 0;
    }

    void add(AfterTurn work) {
        append(work);
        anyGoesFirst |= work instanceof AfterTurn.Brief || work instanceof AfterTurn.UpstreamCall;
        endOfUpstreamCalls = work instanceof AfterTurn.UpstreamCall ? owedCount : endOfUpstreamCalls;
    }

    /**
     * From work after a turn, for a thread that may be about to wait: makes the upstream calls that enclosing calls still
     * owe. A source that answers on the spot has its subscribers served before the next source is subscribed.
     */
    public void makeOwedUpstreamCalls() {
        if (nesting < MAX_NESTING / 2) {
            int end = Math.min(endOfUpstreamCalls, owedCount);
            runAll(AfterTurn.UpstreamCall.class, 0, end);
            endOfUpstreamCalls = endOfUpstreamCalls <= end ? 0 : endOfUpstreamCalls;
        }
    }

    void add(SerialQueue queue) {
        append(queue);
    }

    private void append(Object work) {
        if (owedCount == owed.length) {
            owed = Arrays.copyOf(owed, owedCount * 2);
        }
        owed[owedCount++] = work;
    }

    /** Returns the mark for {@link #endCall}. */
    int beginCall() {
        firstOwed = owedCount;
        return owedCount;
    }

    /** Does what the call owes, now that it holds no graph. */
    void endCall(int first) {
        serveMailboxes();
        if (owedCount > first && nesting < MAX_NESTING) {
            runOwed(first);
        }
        if (nesting == 0) {
            helped = 0;
        }
    }

    /** As {@link #endCall}, for a thread that must not block: the executor gets what the call owes. */
    void endCallOn(Executor executor, int first) {
        serveMailboxes();
        helped = 0;
        if (owedCount == first) {
            return;
        }
        @Nullable Object[] passed = Arrays.copyOfRange(owed, first, owedCount);
        Arrays.fill(owed, first, owedCount, null);
        owedCount = first;
        executor.execute(() -> current().takeOver(passed));
    }

    private void takeOver(@Nullable Object[] passed) {
        int first = beginCall();
        for (Object work : passed) {
            append(requireNonNull(work));
        }
        anyGoesFirst = true;
        endCall(first);
    }

    void serveMailboxes() {
        while (!mailboxes.isEmpty()) {
            mailboxes.remove().serveIfFree(this);
        }
    }

    /** Does the work from {@code first} on, and what that adds. */
    private void runOwed(int first) {
        nesting++;
        try {
            while (owedCount > first) {
                runRound(first, owedCount);
            }
        } finally {
            nesting--;
        }
        if (first == 0 && owed.length > MANY) {
            owed = new Object[FEW];
        }
    }

    private void runRound(int first, int end) {
        if (anyGoesFirst) {
            anyGoesFirst = false;
            runAll(AfterTurn.Brief.class, first, end);
            runAll(AfterTurn.UpstreamCall.class, first, end);
        }
        for (int i = first; i < end; i++) {
            run(i);
        }
        int added = owedCount - end;
        for (int i = 0; i < added; i++) {
            owed[first + i] = owed[end + i];
            owed[end + i] = null;
        }
        owedCount = first + added;
    }

    private void runAll(Class<? extends AfterTurn> kind, int first, int end) {
        for (int i = first; i < end; i++) {
            if (kind.isInstance(owed[i])) {
                run(i);
            }
        }
    }

    private void run(int index) {
        Object work = owed[index];
        owed[index] = null;
        try {
            if (work instanceof SerialQueue queue) {
                queue.drain(this);
            } else if (work != null) {
                ((AfterTurn) work).run(this);
            }
        } catch (Throwable error) {
            Reporter.log("A call after a turn failed", error);
        }
    }
}
