package dev.weir.internal.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Whether its input has passed a test for some time without a break. */
public final class HeldFor extends Sampler {
    private final Clock clock;
    private final Verdict verdict;
    private final Duration duration;

    /** When the test will have held for long enough. Null if it did not hold at the last look, or nothing observes it. */
    private @Nullable Moment longEnough;

    public HeldFor(Parts parts, Clock clock, Verdict verdict, Duration duration) {
        super(parts, verdict);
        this.clock = clock;
        this.verdict = verdict;
        this.duration = duration;
        startsWith(verdict);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(verdict);
        if (!Boolean.TRUE.equals(state)) {
            return state;
        }
        if (longEnough == null) {
            return false;
        }
        return read(longEnough);
    }

    @Override
    boolean look() {
        // With no time to wait there is nothing for a break to restart, and the node shows the verdict in the same
        // turn.
        if (!verdict.passes() && !duration.isZero()) {
            longEnough = null;
        } else if (longEnough == null) {
            longEnough = clock.moment(clock.after(duration));
            return true;
        }
        return false;
    }

    /** With no time to wait, being observed is itself a change, which has to come before subscribers are served. */
    @Override
    protected void observedChanged() {
        super.observedChanged();
        if (duration.isZero() && is(OBSERVED)) {
            parts.deferred().add(() -> {
                if (is(OBSERVED) && look()) {
                    runAgain();
                }
            });
        }
    }

    @Override
    boolean forget() {
        boolean waited = longEnough != null;
        longEnough = null;
        return waited;
    }

    @Override
    protected boolean canFreeze() {
        return super.canFreeze() && (longEnough != null || !verdict.passes());
    }

    @Override
    public String kind() {
        return "heldFor";
    }
}
