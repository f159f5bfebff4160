package dev.weir.internal.turn;

import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one thread is doing with graphs, and what it owes once it lets go. Between calls it refers to no graph.
 *
 * <p>Errands are a stack of regions. A call made from an errand, such as a write from {@code onNext}, runs its own
 * errands before it returns. Past {@link #MAX_NESTING} it leaves them to the enclosing call, so the stack stays bounded.
 */
public final class Caller {
    private static final ThreadLocal<Caller> CURRENT = ThreadLocal.withInitial(Caller::new);
    private static final int MAX_NESTING = 24;
    private static final long NOBODY = -1;
    private static final int NO_CALL = -1;
    private static final int FEW_ERRANDS = 8;
    private static final int MANY_ERRANDS = 1 << 14;

    final long id = threadId();
    /** Whether this thread holds a graph. It never holds two. */
    boolean inTurn;
    /** Whether that turn is run on behalf of another thread. */
    boolean inForeignTurn;
    /** How many tasks the outermost call has run since it first met another thread's work. */
    int helped;
    /** The {@link System#nanoTime} at which this thread last stopped waiting for a gate. */
    long lastWaitEnded = System.nanoTime() - TimeUnit.SECONDS.toNanos(1);
    /** Where the errands of the call in progress start, until it lets go of its graph. */
    int firstErrand = NO_CALL;
    /** Tasks for other graphs, kept back until this thread's turn ends. */
    final List<Task> outbox = new ArrayList<>(0);
    /** Graphs whose mailbox this thread must look at before it runs an errand. */
    final ArrayDeque<Turns> mailboxes = new ArrayDeque<>(1);

    private final List<Runnable> withdrawals = new ArrayList<>(0);
    /** Each is an {@link Errand} or a {@link Lane}. */
    private @Nullable Object[] errands = new Object[FEW_ERRANDS];

    private int errandCount;
    private boolean anyBrief;
    private int nesting;

    private Caller() {}

    public static Caller current() {
        return CURRENT.get();
    }

    @SuppressWarnings("deprecation") // Its replacement came with Java 19.
    static long threadId() {
        return Thread.currentThread().getId();
    }

    /** Runs the errand now, or after the turn if this thread is in one, of any graph. */
    public static void outsideTurn(Errand errand) {
        Caller caller = current();
        if (caller.inTurn) {
            caller.add(errand);
        } else {
            errand.run(caller);
        }
    }

    /** Notes that the call in progress is being kept busy by other threads, so that its share starts to run out. */
    public void startHelping() {
        helped = Math.max(helped, 1);
    }

    /** Says how to take back something just done, should the function that is running be abandoned. */
    public void ifAbandoned(Runnable withdrawal) {
        if (inTurn) {
            withdrawals.add(withdrawal);
        }
    }

    /** A mark for {@link #keepSince} and {@link #withdrawSince}. */
    public int withdrawalMark() {
        return withdrawals.size();
    }

    public void keepSince(int mark) {
        while (withdrawals.size() > mark) {
            withdrawals.remove(withdrawals.size() - 1);
        }
    }

    public void withdrawSince(int mark, Consumer<Runnable> runner) {
        while (withdrawals.size() > mark) {
            runner.accept(withdrawals.remove(withdrawals.size() - 1));
        }
    }

    void add(Errand errand) {
        append(errand);
        anyBrief |= errand instanceof Errand.Brief;
    }

    void add(Lane lane) {
        append(lane);
    }

    private void append(Object errand) {
        if (errandCount == errands.length) {
            errands = Arrays.copyOf(errands, errandCount * 2);
        }
        errands[errandCount++] = errand;
    }

    /** Whether an errand added now would be the first that the call runs. */
    boolean hasNoErrandYet() {
        return errandCount == firstErrand && nesting < MAX_NESTING;
    }

    void beginCall() {
        firstErrand = errandCount;
    }

    /** Does what the call owes, now that it holds no graph. */
    void endCall(int first) {
        firstErrand = NO_CALL;
        serveMailboxes();
        runErrands(first);
        if (nesting == 0) {
            helped = 0;
        }
    }

    /** Whose work a task left now is. What comes of helping is nobody's, or a later call would take it for its own. */
    long origin() {
        return helped == 0 ? id : NOBODY;
    }

    boolean isNearlyTooDeep() {
        return nesting >= MAX_NESTING - 1;
    }

    boolean isRunningErrands() {
        return nesting > 0;
    }

    void serveMailboxes() {
        for (Turns turns = mailboxes.poll(); turns != null; turns = mailboxes.poll()) {
            turns.serveIfFree(this);
        }
    }

    /** Runs the errands from {@code first} on, and those that they add. */
    private void runErrands(int first) {
        if (errandCount == first || nesting == MAX_NESTING) {
            return;
        }
        nesting++;
        try {
            if (errandCount == first + 1 && errands[first] instanceof Lane lane) {
                // The usual case, which takes less time than setting up the loops of a round.
                errands[first] = null;
                errandCount = first;
                runLane(lane);
            }
            while (errandCount > first) {
                runRound(first, errandCount);
            }
        } finally {
            nesting--;
        }
        if (first == 0 && errands.length > MANY_ERRANDS) {
            errands = new Object[FEW_ERRANDS];
        }
    }

    private void runRound(int first, int end) {
        if (anyBrief) {
            runBriefErrands(first, end);
        }
        for (int i = first; i < end; ) {
            i = errands[i] instanceof Lane ? runLanes(i, end) : runErrand(i);
        }
        int added = errandCount - end;
        for (int i = 0; i < added; i++) {
            errands[first + i] = errands[end + i];
            errands[end + i] = null;
        }
        errandCount = first + added;
    }

    private void runBriefErrands(int first, int end) {
        anyBrief = false;
        for (int i = first; i < end; i++) {
            if (errands[i] instanceof Lane lane) {
                lane.giveBackEarlyClaim(this);
            }
        }
        for (int i = first; i < end; i++) {
            if (errands[i] instanceof Errand.Brief) {
                runErrand(i);
            }
        }
    }

    /** Returns the next index. */
    private int runErrand(int index) {
        Errand errand = (Errand) errands[index];
        errands[index] = null;
        try {
            if (errand != null) {
                errand.run(this);
            }
        } catch (Throwable error) {
            Reporter.log("A call after a turn failed", error);
        }
        return index + 1;
    }

    private void runLane(Lane lane) {
        try {
            if (lane.claim(this) && lane.deliver(this)) {
                VarHandle.fullFence();
                lane.lookBack(this);
            }
        } catch (Throwable error) {
            Reporter.log("A delivery failed", error);
        }
    }

    /**
     * Runs the lanes that follow one another from {@code first} on, and returns the next index. The atomic claim of each
     * is also the fence between letting go of the one before and looking back at it, which halves the atomics a lane.
     */
    private int runLanes(int first, int end) {
        int index = first;
        try {
            Lane previous = null;
            while (index < end && errands[index] instanceof Lane lane) {
                errands[index++] = null;
                boolean claimed = lane.claim(this);
                if (previous != null) {
                    if (!claimed) {
                        VarHandle.fullFence();
                    }
                    previous.lookBack(this);
                }
                previous = claimed && lane.deliver(this) ? lane : null;
            }
            if (previous != null) {
                VarHandle.fullFence();
                previous.lookBack(this);
            }
        } catch (Throwable error) {
            Reporter.log("A delivery failed", error);
        }
        return index;
    }
}
