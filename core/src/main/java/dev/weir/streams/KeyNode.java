package dev.weir.streams;

import dev.weir.internal.delivery.Alarm;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.StreamLoop;
import dev.weir.internal.graph.Writable;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The answer for one key of a loader. It enters the cache when it is first wanted.
 *
 * <p>Readers that find no node in the cache each make their own, so several may come to be observed for one key. The
 * first is the key's node. Each of the others holds that one for its readers, until they have been pulled and turn to it.
 */
final class KeyNode<K, T> extends StreamNode<T> implements StreamLoop.Answering {
    private final KeyCache<K, T> cache;
    final Writable loading;

    private final K key;

    /** It changes only together with the node's stamp. */
    private @Nullable Object lastGood = NoValue.PENDING;

    private @Nullable KeyNode<K, T> standsInFor;
    private int standIns;
    private @Nullable Alarm refresh;

    KeyNode(KeyCache<K, T> cache, K key) {
        super(cache.context, NoValue.PENDING, cache.options.equality(), cache.options.keepFor());
        this.cache = cache;
        this.key = key;
        this.loading = new Writable(graph, false, null);
    }

    @Override
    public String kind() {
        return "loader key";
    }

    @Override
    public String name() {
        return cache.name();
    }

    @Override
    public StreamLoop.Stream stream() {
        return cache;
    }

    /** The last ready state, or pending. */
    @Nullable
    Object lastGood() {
        return lastGood;
    }

    /** Whether another node has become the key's. */
    boolean isSuperseded() {
        return !isActive() && cache.find(key) != null;
    }

    void reload() {
        if (cache.isClosed()) {
            return;
        }
        if (isQueued() && isWanted()) {
            dropFailure(); // It keeps its place.
        } else {
            reconnect();
        }
    }

    /** For a queued node: the call that starts its fetch, outside any turn. */
    Runnable subscription() {
        Connection<T> current = Objects.requireNonNull(connection());
        return () -> current.subscribeTo(cache.fetch.of(key));
    }

    @Override
    void reconcile() {
        if (standsInFor != null
                && (cache.isClosed() || !(is(OBSERVED) || (isHeld() && !standsInFor.isNewlyActive())))) {
            standsInFor.standIns--;
            standsInFor.reconcileLast();
            standsInFor = null;
        }
        if (cache.isClosed()) {
            shutDown();
        } else if (isActive()) {
            super.reconcile();
        } else if (standsInFor == null && is(OBSERVED)) {
            enterOrStandIn();
        }
    }

    private void enterOrStandIn() {
        KeyNode<K, T> other = cache.find(key);
        if (other == null) {
            super.reconcile();
            return;
        }
        standsInFor = other;
        other.standIns++;
        other.reconcile();
        touch();
    }

    private void shutDown() {
        stop();
        if (!cache.hasBeenClosed()) {
            return;
        }
        if (!isWanted()) {
            deactivate();
        } else if (state() == NoValue.PENDING) {
            write(cache.closedFailure());
        }
    }

    @Override
    boolean isHeld() {
        return standIns > 0 || super.isHeld();
    }

    @Override
    boolean needsConnection() {
        return super.needsConnection() || Alarm.hasRung(refresh);
    }

    @Override
    void connected(Connection<T> next) {
        loading.write(true);
        cache.queue.add(this);
        cache.add(key, this);
    }

    @Override
    boolean received(T item) {
        boolean taken = super.received(item);
        if (!(state() instanceof NoValue)) {
            lastGood = state();
        }
        return taken;
    }

    @Override
    void stoppedWaiting() {
        loading.write(false);
        cache.queue.remove(this);
    }

    @Override
    void ended(@Nullable Throwable error, boolean empty) {
        if (error != null || empty) {
            fail(error != null ? error : Fetch.noAnswer("loader " + describe(), key), NoValue.PENDING);
        }
        Duration period = cache.options.refreshEvery();
        if (period != null) {
            refresh = reconcileAfter(period);
        }
    }

    @Override
    void disconnected() {
        refresh = Alarm.cancel(refresh);
    }

    @Override
    void deactivated() {
        cache.remove(key, this);
        boolean hadAnswer = hasAnswerToLose();
        lastGood = NoValue.PENDING;
        if (state() != NoValue.PENDING) {
            write(NoValue.PENDING);
        } else if (hadAnswer) {
            touch();
        }
    }

    @Override
    boolean isQueued() {
        return cache.queue.contains(this);
    }

    @Override
    boolean hasAnswerToLose() {
        return lastGood != NoValue.PENDING;
    }

    @Override
    public boolean isFetch() {
        return true;
    }
}
