package dev.weir.internal.turn;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The lock of one graph: a single word that also says whether work is waiting.
 *
 * <p>While the gate is held, the upper bits are the holder's thread id. While it is free they count how often it has
 * been held, so a reader can tell, without writing anything, that no turn overlapped its read.
 *
 * <p>Because {@link #MAIL} is in the same word, letting go and looking at the mailbox again are one atomic step: work
 * cannot be left for a holder that has already gone.
 *
 * <p>A newcomer may take a free gate ahead of those who wait, which keeps throughput up. Waiters line up, and the first
 * of them, once it has lost {@link #PATIENCE} times, has the gate reserved for it.
 */
final class Gate {
    static final long HELD = 1;
    /** The mailbox may have work. Whoever holds the gate, or takes it next, must run that or hand it off. */
    static final long MAIL = 2;
    /** The first waiter is parked, and the holder must wake it. */
    private static final long WAITER = 4;
    /** Only the first waiter may take the gate next. */
    private static final long RESERVED = 8;

    static final int FLAG_BITS = 4;
    private static final long FLAGS = (1 << FLAG_BITS) - 1;
    private static final int PATIENCE = 4;
    private static final long STAND_BACK_NANOS = 50_000;
    private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);

    volatile long word;
    /** The word to publish on letting go. Only the holder touches it. */
    long nextFree;

    private final ReentrantLock line = new ReentrantLock(true);
    private volatile @Nullable Thread firstWaiter;

    boolean isHeld() {
        return (word & HELD) != 0;
    }

    /** Takes the gate if it is free and no earlier work is waiting. */
    boolean tryEnterIdle(long thread) {
        long seen = word;
        return (seen & FLAGS) == 0 && take(seen, thread);
    }

    /** Takes the gate if there is mail that no other thread is bound to see. */
    boolean tryEnterForMail(long thread) {
        for (long seen = word; (seen & FLAGS) == MAIL; seen = word) {
            if (take(seen, thread)) {
                return true;
            }
        }
        return false;
    }

    /** Takes the gate if it is free, and not reserved for a waiter. */
    boolean tryEnter(long thread) {
        long seen = word;
        return (seen & (HELD | RESERVED)) == 0 && take(seen, thread);
    }

    /**
     * Waits for the gate and takes it. An interrupt does not end the wait, and is kept for the caller. This is the one
     * place where a call blocks, and the BlockHound integration allows it by name.
     */
    void await(ThreadState caller) {
        // Threads that write flat out would hand the gate back and forth, and spend most of their time waking each
        // other. So one that has only just waited stands back, and lets the other get on.
        boolean standsBack = System.nanoTime() - caller.lastWaitEnded < STAND_BACK_NANOS;
        if (standsBack) {
            LockSupport.parkNanos(this, STAND_BACK_NANOS);
        }
        if (!standsBack || !tryEnter(caller.id)) {
            waitInLine(caller.id);
        }
        caller.lastWaitEnded = System.nanoTime();
    }

    private void waitInLine(long thread) {
        boolean interrupted = false;
        line.lock();
        try {
            firstWaiter = Thread.currentThread();
            int losses = 0;
            for (long seen = word; (seen & HELD) != 0 || !take(seen, thread); seen = word) {
                long request = losses < PATIENCE ? WAITER : WAITER | RESERVED;
                if ((seen & HELD) != 0 && WORD.compareAndSet(this, seen, seen | request)) {
                    LockSupport.park(this);
                    interrupted |= Thread.interrupted();
                    losses++;
                }
            }
        } finally {
            firstWaiter = null;
            line.unlock();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean take(long free, long thread) {
        if (!WORD.compareAndSet(this, free, heldBy(thread) | (free & MAIL))) {
            return false;
        }
        nextFree = (free | FLAGS) + 1;
        return true;
    }

    /** Lets go, unless there is mail. In that case it clears the flag, and the holder must look in the mailbox. */
    boolean leaveUnlessMail() {
        while (true) {
            long seen = word;
            if ((seen & MAIL) == 0) {
                if (leave(seen, 0)) {
                    return true;
                }
            } else if (WORD.compareAndSet(this, seen, seen & ~MAIL)) {
                return false;
            }
        }
    }

    /** Lets go with work still in the mailbox. */
    void leaveWithMail() {
        long seen;
        do {
            seen = word;
        } while (!leave(seen, MAIL));
    }

    private boolean leave(long seen, long mail) {
        if (!WORD.compareAndSet(this, seen, nextFree | (seen & RESERVED) | mail)) {
            return false;
        }
        if ((seen & WAITER) != 0) {
            LockSupport.unpark(firstWaiter);
        }
        return true;
    }

    /** To be called after adding to the mailbox. */
    void flagMail() {
        long seen = word;
        while ((seen & MAIL) == 0 && !WORD.compareAndSet(this, seen, seen | MAIL)) {
            seen = word;
        }
    }

    boolean hasWaiter() {
        return (word & WAITER) != 0;
    }

    /** Whether any thread is waiting in line. */
    boolean hasLine() {
        return line.isLocked();
    }

    boolean wakeWaiter() {
        LockSupport.unpark(firstWaiter);
        return hasLine();
    }

    /** A ticket for {@link #stayedIdle}. */
    long idleTicket() {
        return word;
    }

    /** Whether the gate was idle when the ticket was drawn, and nobody has held it since. */
    boolean stayedIdle(long ticket) {
        VarHandle.acquireFence();
        return (ticket & FLAGS) == 0 && word == ticket;
    }

    private static long heldBy(long thread) {
        return thread << FLAG_BITS | HELD;
    }
}
