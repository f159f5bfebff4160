package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.time.Clock;
import dev.weir.internal.time.Deadline;
import dev.weir.internal.time.DeadlineHeap;
import dev.weir.internal.time.Moment;
import java.time.Instant;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The entries of a map whose deadline has not yet come. It keeps the deadlines, and waits for the first alone. */
public final class Until extends RowWise<Until.Timed> {
    private final Clock clock;
    private final BiFunction<Object, Object, Instant> deadline;
    private final DeadlineHeap<Due> ahead = new DeadlineHeap<>();
    private @Nullable Moment next;

    public Until(Table source, Clock clock, BiFunction<Object, Object, Instant> deadline) {
        super(source);
        this.clock = clock;
        this.deadline = deadline;
    }

    @Override
    Timed newRow(Object key) {
        return new Timed(key);
    }

    @Override
    void update(Timed row) {
        Object input = row.input;
        if (input == null || input instanceof NoValue) {
            ahead.remove(row.due);
            if (input == null) {
                drop(row);
            } else {
                set(row, input);
            }
            return;
        }
        Instant when;
        try {
            when = deadline.apply(row.key, input);
        } catch (Throwable error) {
            ahead.remove(row.due);
            set(row, stateAfter(error));
            return;
        }
        if (clock.hasCome(when)) {
            ahead.remove(row.due);
            expire(row);
        } else {
            ahead.set(row.due, when);
            set(row, input);
        }
    }

    private void expire(Timed row) {
        set(row, null);
        if (graph.undo.isOpen()) {
            // The time may go back with the transaction, which no change of the source would tell.
            graph.undo.onRollBack(() -> {
                if (rows.get(row.key) == row) {
                    queue(row);
                }
            });
        }
    }

    @Override
    Object finish() {
        Instant now = clock.now();
        for (Due due = ahead.pollDue(now); due != null; due = ahead.pollDue(now)) {
            expire(due.row);
        }
        Due first = ahead.first();
        if (first != null) {
            // Waking early is harmless, so a first deadline that only moves later keeps its moment.
            if (next == null || next.instant().isAfter(first.when()) || clock.hasCome(next.instant())) {
                next = clock.moment(first.when());
            }
            graph.resumeTracking(true);
            read(next);
        }
        return super.finish();
    }

    @Override
    Entry newEntry(Object key) {
        return new Entry(key) {
            @Override
            protected @Nullable Object compute() {
                Object state = read(input());
                if (state == null || state instanceof NoValue) {
                    return state;
                }
                Instant when = untracked(() -> deadline.apply(key, state));
                return Boolean.TRUE.equals(read(clock.moment(when))) ? null : state;
            }
        };
    }

    @Override
    public String kind() {
        return "until";
    }

    static final class Timed extends InputRow {
        private final Due due = new Due(this);

        private Timed(Object key) {
            super(key);
        }
    }

    private static final class Due extends Deadline {
        final Timed row;

        Due(Timed row) {
            this.row = row;
        }
    }
}
