package dev.weir.internal.delivery;

import dev.weir.internal.graph.LazySource;
import dev.weir.internal.graph.Trail;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sends one value and completes. It first waits for the lazy sources behind the signal to answer, since what they hold
 * until then is from an earlier connection. All times here are nanoseconds since the read started.
 */
public final class FreshDelivery extends DeliveryNode {
    /** How long to wait for a fetch, for any other lazy source, and for the signal to have anything to give. */
    public record Limits(
            long fetchNanos, long streamNanos, @Nullable Duration pending) {}

    private record Wait(Trail trail, long until) {}

    private final Turns turns;
    private final Timer timer;
    private final Limits limits;

    /** What the last look at the graph found unsettled, the longest wait last. Null before the first look. */
    private @Nullable List<Wait> waits;

    private boolean started;
    private boolean isWaiting;
    private long startNanos;
    private long elapsed;
    private @Nullable Alarm patience;
    private long patienceEnds;
    private @Nullable Alarm deadline;

    public FreshDelivery(DeliveryParts parts, Updates updates, Timer timer, Limits limits) {
        super(parts, updates, false, null);
        this.turns = parts.turns();
        this.timer = timer;
        this.limits = limits;
    }

    @Override
    void advance() {
        if (!queue.hasDemand()) {
            if (graph.isClosed()) {
                end(null);
            }
            return;
        }
        if (!pull()) {
            return;
        }
        pulled = true;
        clear(STALE);
        Throwable failure = updates.failure();
        if (retriesInsteadOf(failure)) {
            return;
        }
        boolean hasValue = failure == null && updates.hasNews(null);
        boolean hasOutcome = hasValue || failure != null;
        if (!isOutOfTime() && !source.is(FROZEN) && !graph.isClosed() && (!hasOutcome || waitsForAnswer())) {
            keepWaiting(hasOutcome);
            return;
        }
        if (waits != null || isOutOfTime()) {
            unansweredSources().forEach(trail -> trail.source().linger());
        }
        if (hasValue) {
            queue.put(updates.take());
        }
        end(failure);
    }

    /** A first value does not wait for manual stabilization, and neither does the end of the wait for it. */
    @Override
    boolean mayAdvance() {
        return Alarm.hasRung(deadline) || super.mayAdvance();
    }

    @Override
    protected void sourceAnswered(long connectedAt) {
        pulled = false;
        enqueue();
    }

    private void keepWaiting(boolean hasOutcome) {
        startClock();
        pulled = !hasOutcome;
        if (!isWaiting && source.is(LAZY)) {
            turns.afterTurn(ThreadState::makeOwedUpstreamCalls);
        }
        isWaiting = true;
        listenForAnswers(source.is(LAZY));
        Duration pending = limits.pending();
        if (deadline == null && pending != null) {
            deadline = Alarm.set(turns, timer, pending, queue::wake, queue::abort);
        }
    }

    private boolean isOutOfTime() {
        return Alarm.hasRung(deadline) || Duration.ZERO.equals(limits.pending());
    }

    /** Sets the alarm if so. It looks at the graph again only once all that it found before is settled. */
    private boolean waitsForAnswer() {
        long longest = Math.max(limits.fetchNanos(), limits.streamNanos());
        if (!source.is(LAZY) || !(started || graph.unanswered.mayHaveRecent(joinedAt, longest))) {
            return false;
        }
        startClock();
        elapsed =
                Math.max(elapsed, Math.max(timer.nanoTime() - startNanos, Alarm.hasRung(patience) ? patienceEnds : 0));
        Wait wait = waits == null ? null : longestOf(waits);
        if (wait == null) {
            waits = findWaits();
            wait = longestOf(waits);
        }
        if (wait != null && (!Alarm.isRunning(patience) || wait.until < patienceEnds)) {
            patience = Alarm.cancel(patience);
            patienceEnds = wait.until;
            patience = Alarm.set(turns, timer, Duration.ofNanos(wait.until - elapsed), queue::wake, queue::abort);
        }
        return wait != null;
    }

    /** A debounce may be holding back the answer of any source, so it is given as long as any. */
    private List<Wait> findWaits() {
        List<Trail> trails = Trail.throughLazyNodes(source);
        long latest = trails.stream()
                .filter(Trail::endsInSource)
                .mapToLong(trail -> endOfWaitFor(trail.source()))
                .max()
                .orElse(0);
        return trails.stream()
                .filter(Trail::isUnsettled)
                .map(trail -> new Wait(trail, trail.endsInSource() ? endOfWaitFor(trail.source()) : latest))
                .sorted(Comparator.comparingLong(Wait::until))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private @Nullable Wait longestOf(List<Wait> found) {
        for (int last = found.size() - 1; last >= 0; last--) {
            Wait wait = found.get(last);
            if (wait.until > elapsed && wait.trail.isUnsettled() && wait.trail.isIntact()) {
                return wait;
            }
            found.remove(last);
        }
        return null;
    }

    /** The limit runs from the connection or from the start of the read, whichever is earlier. */
    private long endOfWaitFor(LazySource lazy) {
        long limit = lazy.isFetch() ? limits.fetchNanos() : limits.streamNanos();
        return limit - Math.max(0, lazy.connectedNanosAgo() - elapsed);
    }

    private List<Trail> unansweredSources() {
        List<Trail> trails = graph.unanswered.isEmpty() ? new ArrayList<>() : Trail.toLazySources(source);
        trails.removeIf(trail -> !trail.source().isUnanswered());
        return trails;
    }

    private void startClock() {
        if (!started) {
            started = true;
            startNanos = timer.nanoTime();
        }
    }

    @Override
    void flush() {
        if (!isOpen()) {
            abandon();
        }
    }

    @Override
    void abandon() {
        patience = Alarm.cancel(patience);
        deadline = Alarm.cancel(deadline);
        waits = null;
    }
}
