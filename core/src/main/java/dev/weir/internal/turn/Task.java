package dev.weir.internal.turn;

/** Work that needs a turn of its own, from a call that must not wait for one. */
public abstract class Task {
    protected final Turns turns;
    /** The thread that left the task. Any other thread that runs it is helping. */
    long origin;

    protected Task(Turns turns) {
        this.turns = turns;
    }

    static Task of(Turns turns, Runnable work) {
        return new Task(turns) {
            @Override
            protected void run() {
                work.run();
            }
        };
    }

    /** Does the work, inside a turn. What it throws goes to the error handler. */
    protected abstract void run();

    /** Asked after each run, with the graph still held: whether the task goes back into the mailbox. */
    boolean runsAgain() {
        return false;
    }
}
