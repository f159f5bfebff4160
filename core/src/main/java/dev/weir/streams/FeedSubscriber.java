package dev.weir.streams;

import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Resource;
import dev.weir.internal.turn.AfterTurn;
import dev.weir.internal.turn.ThreadState;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** Applies every item in a turn of its own. Those that find the graph busy wait in a queue, which demand keeps bounded. */
final class FeedSubscriber<T> extends Upstream<T> implements Feed, Resource {
    private static final int PREFETCH = 256;
    private static final int REFILL = PREFETCH * 3 / 4;

    private final Consumer<? super T> writes;
    private final ItemRing<T> waiting = new ItemRing<>(PREFETCH);
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private final AfterTurn.UpstreamCall refill = thread -> request(REFILL);

    private Owner.@Nullable Entry entry;
    private int appliedSinceRefill;
    private boolean skippedAny;
    private boolean finished;

    /** Whether anybody has asked how the feed ends. */
    private volatile boolean heard;

    FeedSubscriber(Context context, Consumer<? super T> writes) {
        super(context, PREFETCH);
        this.writes = writes;
    }

    void start(Publisher<? extends T> source) {
        ThreadState.current().requireStack();
        context.graph().requireOpen("start a feed");
        context.turns().joinOrSubmit(() -> entry = context.ownership().adopt(this));
        context.turns().callUpstream(thread -> subscribeTo(source));
    }

    @Override
    void keep(T item, ThreadState thread) {
        if (!waiting.add(item)) {
            breakOff(context.library().overflow("The publisher of a feed sent more items than were requested"));
        }
    }

    @Override
    void drain() {
        End end = end();
        T item = isCancelled() ? null : waiting.poll();
        if (item != null) {
            apply(item);
        } else if (isCancelled()) {
            dispose();
        } else if (end != null) {
            finish(takeError());
        }
    }

    @Override
    boolean hasWork() {
        return !finished && (!waiting.isEmpty() || end() != null || isCancelled());
    }

    @Override
    void apply(T item) {
        if (isCancelled()) {
            skippedAny = true;
            return;
        }
        try {
            context.writes().transaction(item, writes);
        } catch (Throwable error) {

            cancel();
            finish(context.graph().original(error));
            return;
        }

        if (++appliedSinceRefill == REFILL) {
            appliedSinceRefill = 0;
            context.turns().callUpstream(refill);
        }
    }

    @Override
    public CompletionStage<Void> done() {
        heard = true;
        return done.copy();
    }

    @Override
    public void close() {
        cancel();
        requestDrain();
    }

    @Override
    public void dispose() {
        cancel();
        Throwable error = finished ? null : takeError();
        if (error != null) {
            finish(error);
        } else if (skippedAny || !waiting.isEmpty()) {
            heard = true; // Closing is no failure to report.
            finish(new CancellationException("The feed was closed before all the items that had arrived were applied"));
        } else {
            finish(null);
        }
    }

    private void finish(@Nullable Throwable error) {
        waiting.clear();
        reportUntakenError();
        if (finished) {
            return;
        }
        finished = true;
        if (entry != null) {
            entry.release();
        }
        context.turns().afterTurn(thread -> {
            if (error == null) {
                done.complete(null);
            } else {
                if (!heard) {
                    context.undeliverable(error);
                }
                done.completeExceptionally(error);
            }
        });
    }
}
