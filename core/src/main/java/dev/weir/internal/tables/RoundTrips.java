package dev.weir.internal.tables;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Deferred;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a root map that have left the value with which they began this turn, and those that have come back to it. A
 * node that read one in between is put back, as it would be if the key were a signal.
 */
final class RoundTrips {
    private static final long AWAY = Long.MAX_VALUE;

    private final Producer whole;
    private final Deferred deferred;
    private final Runnable forget = this::forget;
    private @Nullable Map<Object, Trip> trips;

    /** From which stamp to which some key was away that has come back. They do not overlap. */
    private @Nullable TreeMap<Long, Long> completed;

    RoundTrips(Producer whole, Deferred deferred) {
        this.whole = whole;
        this.deferred = deferred;
    }

    /** To be called once the map's node has the stamp of the change. */
    void changed(Object key, @Nullable Object before, @Nullable Object after) {
        if (trips == null) {
            trips = new HashMap<>();
            deferred.addLast(forget);
        }
        Trip trip = trips.get(key);
        if (trip == null || trip.back != AWAY) {
            trips.put(key, new Trip(before, whole.stamp()));
        } else if (States.same(trip.home, after)) {
            trip.back = whole.stamp();
            complete(trip);
            whole.graph.baselines.noteReturn(whole, trip.left);
        }
    }

    private void complete(Trip trip) {
        if (completed == null) {
            completed = new TreeMap<>();
        }
        completed.tailMap(trip.left).clear();
        completed.put(trip.left, trip.back);
    }

    boolean isAway(Object key) {
        Trip trip = trips == null ? null : trips.get(key);
        return trip != null && trip.back == AWAY;
    }

    /** Whether the key was away at that stamp of the map, and has come back. */
    boolean wasTakenBack(Object key, long stamp) {
        Trip trip = trips == null ? null : trips.get(key);
        return trip != null && trip.back != AWAY && trip.left <= stamp && stamp < trip.back;
    }

    /** As {@link #wasTakenBack}, for any key. */
    boolean anyTakenBack(long stamp) {
        Map.Entry<Long, Long> latest = completed == null ? null : completed.floorEntry(stamp);
        return latest != null && stamp < latest.getValue();
    }

    private void forget() {
        whole.graph.baselines.rewindIfReturned();
        trips = null;
        completed = null;
    }

    private static final class Trip {
        final @Nullable Object home;
        final long left;
        long back = AWAY;

        Trip(@Nullable Object home, long left) {
            this.home = home;
            this.left = left;
        }
    }
}
