package dev.weir.streams;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.StreamLoop;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.nodes.Follower;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Follows the answers for the current key. Each key gets a lazy node of its own, which starts out pending. So an old
 * answer has nowhere to land, and leaving a key is what cancels its publisher.
 */
final class SwitchMap<K extends @Nullable Object, T> extends Follower
        implements StreamLoop.Stream, StreamLoop.Answering {
    private final Context context;
    private final Producer key;
    private final Fetch<K, T> fetch;
    private final Derived chooser;

    SwitchMap(Context context, Producer key, Fetch<K, T> fetch) {
        super(key.graph);
        this.context = context;
        this.key = key;
        this.fetch = fetch;
        this.chooser = new Chooser();
        startsWith(chooser);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(chooser);
        if (!(state instanceof SwitchMap<?, ?>.Answer answer)) {
            return state;
        }
        read(answer.completed); // Completion changes nothing else, but may freeze this node.
        return follow(answer);
    }

    @Override
    protected boolean canFreeze() {
        return key.is(FROZEN)
                && (!(chooser.state() instanceof SwitchMap<?, ?>.Answer answer)
                        || Boolean.TRUE.equals(answer.completed.state()));
    }

    @Override
    public StreamLoop.Stream stream() {
        return this;
    }

    /** There is nothing to close: it fetches only while it is observed. */
    @Override
    public void close() {}

    @Override
    public String kind() {
        return "switchMap";
    }

    /** Compares by the key's stamp, so a key that changes and changes back within a turn keeps its answer. */
    private final class Chooser extends Derived {
        Chooser() {
            super(
                    key.graph,
                    (a, b) -> a instanceof SwitchMap<?, ?>.Answer x
                            && b instanceof SwitchMap<?, ?>.Answer y
                            && x.keyStamp == y.keyStamp);
            startsWith(key);
        }

        @Override
        protected @Nullable Object compute() {
            Object state = read(key);
            if (state() instanceof StreamNode<?> left && left.isActive()) {
                left.reconcileLast();
            }
            return state instanceof NoValue ? state : new Answer(NoValue.<K>asValue(state));
        }

        @Override
        public String kind() {
            return "lookup";
        }
    }

    private final class Answer extends StreamNode<T> {
        private final K asked;
        private final long keyStamp = key.stamp();

        /** Whether upstream has completed after an item. */
        private final Writable completed = new Writable(graph, false, null);

        private final Tenancy tenancy = new Tenancy(SwitchMap.this.context, this);

        Answer(K asked) {
            super(SwitchMap.this.context, NoValue.PENDING, null, Duration.ZERO);
            this.asked = asked;
        }

        @Override
        void connected(Connection<T> next) {
            next.subscribeAfterTurn(fetch.of(asked));
            tenancy.wake();
        }

        @Override
        void ended(@Nullable Throwable error, boolean empty) {
            if (error != null) {
                fail(error, state());
            } else if (empty) {
                fail(Fetch.noAnswer(SwitchMap.this.describe(), asked), NoValue.PENDING);
            } else {
                completed.write(true);
            }
        }

        @Override
        void disconnected() {
            completed.write(false);
        }

        @Override
        void deactivated() {
            tenancy.rest();
        }

        /** It is the switchMap that is held or waited for, and not a key that it has left. */
        @Override
        boolean mayOutlastObservers() {
            return chooser.state() == this;
        }

        @Override
        public boolean isFetch() {
            return true;
        }

        @Override
        public String name() {
            return SwitchMap.this.name();
        }

        @Override
        public String kind() {
            return "stream";
        }
    }
}
