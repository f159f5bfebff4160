package dev.weir.streams;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.Follower;
import dev.weir.streams.StreamSignal.Status;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * Follows the answers for the current key. Each key gets an {@link Inlet} of its own, which starts out pending and is
 * subscribed only while observed. So an old answer has nowhere to land, and leaving a key is what cancels its publisher.
 */
final class SwitchMap<K extends @Nullable Object, U> extends Follower {
    private final Producer key;
    private final Derived lookups;

    SwitchMap(Context context, Producer key, Function<? super K, ? extends Publisher<? extends U>> fetch) {
        super(key.graph);
        this.key = key;
        this.lookups = new Lookups<K, U>(context, key, fetch);
        startsWith(lookups);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(lookups);
        if (!(state instanceof Lookup lookup)) {
            return state;
        }
        read(lookup.answer.status); // Completion changes nothing else, but may freeze this node.
        return follow(lookup.answer);
    }

    @Override
    protected boolean canFreeze() {
        return key.is(FROZEN) && (!(lookups.state() instanceof Lookup lookup) || lookup.isAnsweredForGood());
    }

    @Override
    public String kind() {
        return "switchMap";
    }

    private record Lookup(long keyStamp, Inlet<?> answer) {
        boolean isAnsweredForGood() {
            return answer.status.state() == Status.COMPLETED && !(answer.state() instanceof NoValue);
        }
    }

    /** Compares by the key's stamp, so a key that changes and changes back within a turn keeps its answer. */
    private static final class Lookups<K extends @Nullable Object, U> extends Derived {
        private final Context context;
        private final Producer key;
        private final Function<? super K, ? extends Publisher<? extends U>> fetch;

        Lookups(Context context, Producer key, Function<? super K, ? extends Publisher<? extends U>> fetch) {
            super(key.graph, (a, b) -> a instanceof Lookup x && b instanceof Lookup y && x.keyStamp == y.keyStamp);
            this.context = context;
            this.key = key;
            this.fetch = fetch;
            startsWith(key);
        }

        @Override
        protected @Nullable Object compute() {
            Object state = read(key);
            if (state instanceof NoValue) {
                return state;
            }
            Publisher<U> deferred = subscriber -> {
                Publisher<? extends U> answers = fetch.apply(NoValue.<K>asValue(state));
                if (answers == null) {
                    throw new NullPointerException("The function of switchMap returned null for key " + state);
                }
                answers.subscribe(subscriber);
            };
            return new Lookup(key.stamp(), new Inlet<>(context, deferred, Source.Options.WHILE_OBSERVED));
        }

        @Override
        public String kind() {
            return "lookup";
        }
    }
}
