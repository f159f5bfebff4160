package dev.weir.spring;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Moves messages to one client, and asks for the next only when the operating system has taken the last. So a client
 * that stops reading holds one message here, and has no demand in the graph.
 *
 * <p>The stream is not opened until the first message comes or the signal is known to be pending. An error before that
 * goes through Spring's error handling with a status of its own.
 *
 * <p>Every event becomes a task of the {@link Transport}, so the state needs no lock, and no call into the server or the
 * graph comes back in before it has returned.
 */
final class ResponseStream implements Transport.Listener {

    private static final Log log = LogFactory.getLog(ResponseStream.class);

    /**
     * A large message goes out in pieces. The server then copies only a piece for each client, and a slow client shows
     * that it is reading before it has the whole message.
     */
    private static final int PIECE = 32 * 1024;

    private final Transport transport;
    private final byte[] heartbeat;
    private final WeirProperties.Web settings;
    private final Shutdown shutdown;
    private final StreamCounts counts;
    private final MessageSubscriber messages = new MessageSubscriber();
    private final Disposable.Swap heartbeatTimer = Disposables.swap();
    private final Disposable.Swap stallTimer = Disposables.swap();

    /** All that {@link #onClosed} ends. Whatever is added afterwards is ended at once. */
    private final Disposable.Composite resources = Disposables.composite(messages, heartbeatTimer, stallTimer);

    /** What is left of the message or heartbeat being sent. */
    private @Nullable ByteBuffer unsent;

    private boolean unsentIsHeartbeat;
    private boolean messageRequested;
    private boolean opened;
    private boolean waitingForClient;
    private long lastSentNanos = System.nanoTime();

    /** No more messages will come. The body ends after {@link #unsent}, with {@link #failure} if there is one. */
    private boolean ending;

    private @Nullable Throwable failure;
    private boolean ended;

    ResponseStream(
            Transport transport,
            byte[] heartbeat,
            WeirProperties.Web settings,
            Shutdown shutdown,
            StreamCounts counts) {
        this.transport = transport;
        this.heartbeat = heartbeat;
        this.settings = settings;
        this.shutdown = shutdown;
        this.counts = counts;
    }

    /** May be called once. */
    void start(Flux<byte[]> source, Mono<Boolean> isPending) {
        transport.start(this);
        execute(() -> {
            resources.add(counts.opened());
            source.subscribe(messages);
            resources.add(shutdown.begun().subscribe(null, null, () -> execute(this::shutDown)));
            if (!settings.heartbeat().isZero()) {
                heartbeatTimer.update(schedule(this::beat, settings.heartbeat()));
            }
            advance();
            // A signal that is ready on a free graph has answered by the time this task runs.
            execute(() -> openIfPending(isPending));
        });
    }

    @Override
    public void onWritable() {
        execute(this::advance);
    }

    @Override
    public void onClosed() {
        resources.dispose();
    }

    private void openIfPending(Mono<Boolean> isPending) {
        if (opened || ending) {
            return;
        }
        // A failure is left to the subscription, which meets it too.
        resources.add(isPending
                .onErrorComplete()
                .filter(pending -> pending)
                .subscribe(pending -> execute(() -> {
                    if (!opened) {
                        sendHeartbeat();
                    }
                })));
    }

    /** Does whatever can be done now. */
    private void advance() {
        if (ended) {
            return;
        }
        if (!opened && (unsent != null || (ending && failure == null))) {
            opened = true;
            transport.open();
        }
        while (unsent != null && transport.isWritable()) {
            sendPiece(unsent);
        }
        if (isBackedUp()) {
            waitForClient();
            return;
        }
        stopWaitingForClient();
        if (ending) {
            endBody();
        } else if (!messageRequested) {
            messageRequested = true;
            messages.request(1);
        }
    }

    private boolean isBackedUp() {
        return unsent != null || (opened && !transport.isWritable());
    }

    private void sendPiece(ByteBuffer message) {
        ByteBuffer piece = message.slice(message.position(), Math.min(message.remaining(), PIECE));
        message.position(message.position() + piece.remaining());
        if (!message.hasRemaining()) {
            unsent = null;
            if (!unsentIsHeartbeat) {
                counts.sent();
            }
        }
        stopWaitingForClient();
        lastSentNanos = System.nanoTime();
        transport.write(piece);
    }

    private void beat() {
        Duration untilDue = settings.heartbeat().minusNanos(System.nanoTime() - lastSentNanos);
        if (untilDue.isNegative() || untilDue.isZero()) {
            sendHeartbeat();
            untilDue = settings.heartbeat();
        }
        heartbeatTimer.update(schedule(this::beat, untilDue));
    }

    /** Only between messages, and only to a client that has taken all so far. */
    private void sendHeartbeat() {
        if (!ending && !isBackedUp()) {
            unsent = ByteBuffer.wrap(heartbeat);
            unsentIsHeartbeat = true;
            advance();
        }
    }

    private void waitForClient() {
        if (!waitingForClient && !settings.stallTimeout().isZero()) {
            stallTimer.update(schedule(this::stalled, settings.stallTimeout()));
        }
        waitingForClient = true;
    }

    private void stopWaitingForClient() {
        if (waitingForClient) {
            waitingForClient = false;
            stallTimer.update(null);
        }
    }

    private void end(@Nullable Throwable error) {
        if (!ending) {
            ending = true;
            failure = error;
            advance();
        }
    }

    private void endBody() {
        ended = true;
        if (failure != null) {
            fail(failure);
        } else {
            // The server has still to send the mark that ends the body, and a client can stall on that too.
            waitForClient();
            transport.end();
        }
    }

    private void fail(Throwable error) {
        onClosed();
        transport.fail(error);
    }

    private void shutDown() {
        messages.dispose();
        resources.add(schedule(this::cutOff, Shutdown.GRACE));
        end(null);
    }

    private void stalled() {
        counts.stalled();
        cutOff();
    }

    private void cutOff() {
        log.debug("Closing the stream of a client that has stopped reading");
        onClosed();
        Duration patience = settings.stallTimeout();
        Mono<Void> stalledAgain =
                patience.isZero() ? Mono.never() : Mono.delay(patience).then();
        transport.abort(stalledAgain.or(shutdown.afterGrace()));
    }

    private void execute(Runnable task) {
        transport.tasks().execute(() -> run(task));
    }

    private Disposable schedule(Runnable task, Duration delay) {
        return transport.tasks().schedule(() -> run(task), delay);
    }

    /** Whatever a task throws ends the response. Its executor would only log it, and leave the client waiting. */
    private void run(Runnable task) {
        if (!resources.isDisposed()) {
            try {
                task.run();
            } catch (Throwable error) {
                fail(error);
            }
        }
    }

    private final class MessageSubscriber extends BaseSubscriber<byte[]> {

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            // Demand comes from advance(), one message at a time.
        }

        @Override
        protected void hookOnNext(byte[] message) {
            execute(() -> {
                messageRequested = false;
                // At most a heartbeat is replaced, of which nothing has been sent.
                unsent = ByteBuffer.wrap(message);
                unsentIsHeartbeat = false;
                advance();
            });
        }

        @Override
        protected void hookOnError(Throwable error) {
            execute(() -> end(error));
        }

        @Override
        protected void hookOnComplete() {
            execute(() -> end(null));
        }
    }
}
