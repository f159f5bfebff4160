package dev.weir.internal.time;

import dev.weir.internal.graph.Derived;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A node that is false until an instant, and then true and frozen. Whatever changes with the time reads the moment of its
 * next change, and so gets laziness, rollback and collection from the kernel.
 *
 * <p>It has no sources. Whenever it is found to be still ahead, it tells the clock: while observed by a deadline, and
 * otherwise only by its instant, so that the clock does not keep it alive.
 */
public final class Moment extends Derived {
    private final Clock clock;
    private final Instant instant;
    private final Wait wait = new Wait();

    Moment(Clock clock, Instant instant) {
        super(clock.graph, null, null);
        this.clock = clock;
        this.instant = instant;
        set(OWN_CHECK);
    }

    public Instant instant() {
        return instant;
    }

    @Override
    protected @Nullable Derived check() {
        // One that has neither value could not get the time, and tries again.
        if (!is(FROZEN) && !(state() instanceof Boolean && keepWaiting())) {
            set(DIRTY);
        }
        return null;
    }

    @Override
    protected Object compute() {
        return !keepWaiting();
    }

    @Override
    protected void observedChanged() {
        if (wait.isSet() || state() instanceof Boolean) { // One that has never had the time must not ask for it here.
            keepWaiting();
        }
    }

    @Override
    protected boolean canFreeze() {
        return Boolean.TRUE.equals(state());
    }

    /** Returns false if the instant has come. */
    private boolean keepWaiting() {
        boolean ahead = !clock.hasCome(instant);
        if (ahead && is(OBSERVED)) {
            clock.place(wait, instant);
            return true;
        }
        if (wait.isSet()) {
            clock.withdraw(wait);
        }
        if (ahead) {
            clock.expect(instant);
        }
        return ahead;
    }

    @Override
    public String kind() {
        return "at";
    }

    final class Wait extends Deadline {
        @Override
        protected void due() {
            markDirty();
        }
    }
}
