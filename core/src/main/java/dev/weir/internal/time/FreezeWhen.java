package dev.weir.internal.time;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** Follows its input until it sees a value that passes a test, and is then frozen on that. */
public final class FreezeWhen extends Sampler {
    private final Producer input;
    private final Verdict verdict;
    private boolean passed;

    public FreezeWhen(Parts parts, Verdict verdict) {
        super(parts, verdict);
        this.input = verdict.input;
        this.verdict = verdict;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        if (passed) {
            return NoValue.UNCHANGED; // It has read nothing, and so freezes.
        }
        Object state = follow(input);
        if (read(verdict) instanceof NoValue trouble) {
            return trouble;
        }
        if (verdict.passes()) {
            lookIfUnobserved();
        }
        return state;
    }

    @Override
    boolean look() {
        passed |= verdict.passes();
        return passed;
    }

    /** A value that passes, and that it was left before looking at, must be seen by the next read. */
    @Override
    boolean forget() {
        return verdict.passes();
    }

    /** Once it has passed, not even the end of the bind run that made it changes it. */
    @Override
    protected boolean canFreeze() {
        return passed || super.canFreeze();
    }

    @Override
    public String kind() {
        return "freezeWhen";
    }
}
