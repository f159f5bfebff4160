package dev.weir.internal.delivery;

import dev.weir.internal.graph.LazySource;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Trail;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lazy sources behind a signal that had failed before a subscriber came. A map shows the failures of its keys one
 * after the other, and shows one for as long as other keys answer, so what a walk has found is kept.
 */
final class OldFailures {
    private final Producer signal;
    private final long joinedAt;
    private final IdentityHashMap<Throwable, List<Trail>> byError = new IdentityHashMap<>();
    /** The last failure that a walk found no source for. */
    private @Nullable Throwable unexplained;

    OldFailures(Producer signal, long joinedAt) {
        this.signal = signal;
        this.joinedAt = joinedAt;
    }

    /** Those whose error is the failure, or a cause of it. The caller has them try again. */
    List<LazySource> behind(Throwable failure) {
        List<LazySource> found = takeKnown(failure);
        if (found.isEmpty() && failure != unexplained) {
            walk();
            found = takeKnown(failure);
            unexplained = found.isEmpty() ? failure : null;
        }
        return found;
    }

    private void walk() {
        byError.clear();
        for (Trail trail : Trail.toLazySources(signal)) {
            Throwable error = trail.source().failureBefore(joinedAt);
            if (error != null) {
                byError.computeIfAbsent(error, first -> new ArrayList<>(1)).add(trail);
            }
        }
    }

    private List<LazySource> takeKnown(Throwable failure) {
        List<LazySource> found = new ArrayList<>();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
            for (Trail trail : byError.getOrDefault(cause, List.of())) {
                if (trail.source().failureBefore(joinedAt) != null && trail.isIntact()) {
                    found.add(trail.source());
                }
            }
            byError.remove(cause);
        }
        return found;
    }
}
