package dev.weir.streams;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.StreamLoop;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.turn.ThreadState;
import dev.weir.streams.StreamSignal.Status;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** The node of a stream signal. It adds a status, local writes, freezing and an owner to its connection. */
final class SourceNode<T> extends StreamNode<T> implements StreamLoop.Stream, StreamLoop.Answering {
    final Writable status;
    final @Nullable Discards discards;

    private final Publisher<? extends T> publisher;
    private final boolean freezeOnComplete;
    private final Tenancy tenancy;
    private long completedInTurn;

    SourceNode(Context context, Publisher<? extends T> publisher, Source.Options options) {
        super(context, options.initial(), options.equality(), options.grace());
        this.publisher = publisher;
        this.freezeOnComplete = options.freezeOnComplete();
        this.status = new StatusNode();
        this.discards = options.onDiscard() == null ? null : new Discards(context, this::keeps, options.onDiscard());
        this.tenancy = new Tenancy(context, this);
    }

    @Override
    public String kind() {
        return "stream";
    }

    /** From any thread. */
    void start() {
        ThreadState.current().requireStack();
        graph.requireOpen("create a stream signal");
        StreamLoop.created(graph, this);
        if (isLazy()) {
            tenancy.begin();
            return;
        }
        Connection<T> first = open();
        tenancy.begin();
        context.turns().joinOrSubmit(tenancy::wake);
        first.subscribeAfterTurn(publisher);
    }

    @Override
    void connected(Connection<T> next) {
        status.write(Status.ACTIVE);
        next.subscribeAfterTurn(publisher);
        tenancy.wake();
    }

    @Override
    void ended(@Nullable Throwable error, boolean empty) {
        status.write(error == null ? Status.COMPLETED : Status.FAILED);
        completedInTurn = graph.turns;
        if (error != null) {
            fail(error, state());
        } else if (state() == NoValue.PENDING) {
            fail(new NoSuchElementException("The publisher of " + describe() + " completed without a value"), state());
        } else if (freezeOnComplete) {
            super.freeze();
        }
        if (!isLazy() || is(FROZEN)) {
            deactivate();
        }
    }

    /**
     * A function that branches on an ending stops reading the signal. If that made the status idle, it would read the
     * signal again, and so connect without end.
     */
    @Override
    void deactivated() {
        tenancy.rest();
        Object current = status.state();
        boolean mayHaveBeenBranchedOn =
                current == Status.FAILED || (current == Status.COMPLETED && completedInTurn == graph.turns);
        if (!(mayHaveBeenBranchedOn && status.is(OBSERVED))) {
            showIdle();
        }
    }

    private void showIdle() {
        if (isLazy() && !isActive() && !isClosed() && !is(FROZEN)) {
            status.write(Status.IDLE);
        }
    }

    /** What was dropped before is judged against the value that it was dropped beside, too. */
    @Override
    boolean received(T item) {
        if (discards != null) {
            discards.flush(item);
        }
        return super.received(item);
    }

    @Override
    void dropped(T item) {
        if (discards != null) {
            discards.add(item);
        }
    }

    @Override
    public boolean isFetch() {
        return false;
    }

    @Override
    public StreamLoop.Stream stream() {
        return this;
    }

    @Override
    public void prepareWrite() {
        super.prepareWrite();
        Connection<T> current = connection();
        T item = current == null ? null : current.takeEarlierItem();
        if (item != null && received(item) && discards != null) {
            discards.addUnlessKept(item);
        }
    }

    @Override
    public void freeze() {
        super.freeze();
        context.deferred().add(() -> {
            if (is(FROZEN) && connection() != null) { // A transaction may have undone it.
                dispose();
            }
        });
    }

    /** From any thread. */
    void requestReconnect() {
        context.whenSafe(() -> {
            reconnect();
            if (isClosed()) {
                status.write(Status.CLOSED);
            }
            showIdle();
        });
    }

    /** From any thread. */
    @Override
    public void close() {
        ThreadState.current().requireStack();
        cancelForGood();
        context.turns().joinOrSubmit(this::dispose);
    }

    @Override
    public void dispose() {
        boolean keepsItsEnding = !isLazy() && !isActive() && !isClosed(); // Its owner has found nothing to cancel.
        super.dispose();
        tenancy.end();
        if (!keepsItsEnding) {
            context.deferred().runWhenSafe(() -> status.write(Status.CLOSED));
        }
    }

    private final class StatusNode extends Writable implements StreamLoop.Answering {
        StatusNode() {
            super(SourceNode.this.graph, isLazy() ? Status.IDLE : Status.ACTIVE, null);
        }

        @Override
        public StreamLoop.Stream stream() {
            return SourceNode.this;
        }

        @Override
        protected void observedChanged() {
            if (!is(OBSERVED)) {
                context.deferred().addLast(() -> {
                    if (!is(OBSERVED)) {
                        showIdle();
                    }
                });
            }
        }
    }
}
