package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;

/**
 * Moves frames to one client, and asks for the next only when the operating system has taken the last. So a client
 * that stops reading holds one frame here, and has no demand in the graph.
 *
 * <p>The response stays uncommitted until the first frame comes or the signal is known to be pending. An error before
 * that goes through Spring's error handling with a status of its own.
 *
 * <p>Every event becomes a task of the {@link Link}, so the state needs no lock, and no call into the server or the
 * graph comes back in before it has returned.
 */
final class Pump {

    private static final Log log = LogFactory.getLog(Pump.class);

    /**
     * A large frame goes out in pieces. Netty then copies only a piece for each client, and a slow client shows that it
     * is reading before it has the whole frame.
     */
    private static final int PIECE = 32 * 1024;

    private final ServerHttpResponse response;
    private final Runnable setHeaders;
    private final byte[] heartbeat;
    private final WeirProperties.Web settings;
    private final Shutdown shutdown;
    private final Link link;
    private final Frames frames = new Frames();
    private final Disposable.Swap heartbeatTimer = Disposables.swap();
    private final Disposable.Swap stallTimer = Disposables.swap();

    /** All that {@link #release} ends. Whatever is added afterwards is ended at once. */
    private final Disposable.Composite resources = Disposables.composite(frames, heartbeatTimer, stallTimer);

    private @Nullable FluxSink<Mono<DataBuffer>> body;

    /** What is left of the frame being sent. */
    private @Nullable ByteBuffer unsent;

    private boolean frameRequested;
    private boolean opened;
    private boolean waitingForClient;
    private long lastSentNanos = System.nanoTime();

    /** No more frames will come. The body ends after {@link #unsent}, with {@link #failure} if there is one. */
    private boolean ending;

    private @Nullable Throwable failure;
    private boolean ended;

    Pump(
            ServerHttpResponse response,
            Runnable setHeaders,
            byte[] heartbeat,
            WeirProperties.Web settings,
            Shutdown shutdown) {
        this.response = response;
        this.setHeaders = setHeaders;
        this.heartbeat = heartbeat;
        this.settings = settings;
        this.shutdown = shutdown;
        this.link = Link.to(response);
    }

    /** Writes the response. May be subscribed to once. */
    Mono<Void> run(Flux<byte[]> source, Mono<Boolean> isPending) {
        Flux<Mono<DataBuffer>> pieces = Flux.create(
                sink -> {
                    link.execute(() -> start(sink, source, isPending));
                    sink.onRequest(demand -> link.execute(this::advance));
                    sink.onCancel(this::release);
                },
                FluxSink.OverflowStrategy.ERROR);
        // Completion releases nothing: WebTestClient's mock server reports it before it reads the body.
        return response.writeAndFlushWith(pieces).doOnError(error -> release()).doOnCancel(this::release);
    }

    private void start(FluxSink<Mono<DataBuffer>> sink, Flux<byte[]> source, Mono<Boolean> isPending) {
        body = sink;
        source.subscribe(frames);
        resources.add(shutdown.begun().subscribe(null, null, () -> link.execute(this::shutDown)));
        if (!settings.heartbeat().isZero()) {
            heartbeatTimer.update(link.schedule(this::beat, settings.heartbeat()));
        }
        advance();
        // A signal that is ready on a free graph has answered by the time this task runs.
        link.execute(() -> openIfPending(isPending));
    }

    private void openIfPending(Mono<Boolean> isPending) {
        if (opened || ending || resources.isDisposed()) {
            return;
        }
        // A failure is left to the subscription, which meets it too.
        resources.add(isPending
                .onErrorComplete()
                .filter(pending -> pending)
                .subscribe(pending -> link.execute(() -> {
                    if (!opened) {
                        sendHeartbeat();
                    }
                })));
    }

    /** Does whatever can be done now. */
    private void advance() {
        if (body == null || ended || resources.isDisposed()) {
            return;
        }
        while (unsent != null && canSend()) {
            sendPiece(unsent);
        }
        if (!canSend()) {
            waitForClient();
            return;
        }
        stopWaitingForClient();
        if (ending) {
            endBody();
        } else if (!frameRequested) {
            frameRequested = true;
            frames.request(1);
        }
    }

    private boolean canSend() {
        return body().requestedFromDownstream() > 0 && !link.isBusy();
    }

    private void sendPiece(ByteBuffer frame) {
        ByteBuffer piece = frame.slice(frame.position(), Math.min(frame.remaining(), PIECE));
        frame.position(frame.position() + piece.remaining());
        if (!frame.hasRemaining()) {
            unsent = null;
        }
        send(piece);
    }

    private void send(ByteBuffer bytes) {
        stopWaitingForClient();
        open();
        lastSentNanos = System.nanoTime();
        // Wrapped only when it is written, so a piece that is dropped on the way needs no release.
        body().next(Mono.fromSupplier(() -> response.bufferFactory().wrap(bytes)));
    }

    private void open() {
        if (!opened) {
            opened = true;
            setHeaders.run();
            link.open((int) settings.sendBuffer().toBytes(), this::onDrained);
        }
    }

    private void onDrained() {
        if (waitingForClient) {
            link.execute(this::advance);
        }
    }

    private void beat() {
        Duration untilDue = settings.heartbeat().minusNanos(System.nanoTime() - lastSentNanos);
        if (untilDue.isNegative() || untilDue.isZero()) {
            sendHeartbeat();
            untilDue = settings.heartbeat();
        }
        heartbeatTimer.update(link.schedule(this::beat, untilDue));
    }

    /** Only between frames, and only to a client that has taken all so far. */
    private void sendHeartbeat() {
        if (unsent == null && !ending && !resources.isDisposed() && canSend()) {
            send(ByteBuffer.wrap(heartbeat));
            advance();
        }
    }

    private void waitForClient() {
        if (!waitingForClient && !settings.stallTimeout().isZero()) {
            stallTimer.update(link.schedule(this::cutOff, settings.stallTimeout()));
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
            release();
            body().error(failure);
        } else {
            open();
            // The server has still to send the mark that ends the body, and a client can stall on that too.
            waitForClient();
            resources.add(link.finished().subscribe(null, error -> release(), this::release));
            body().complete();
        }
    }

    private void shutDown() {
        frames.dispose();
        resources.add(link.schedule(this::cutOff, Shutdown.GRACE));
        end(null);
    }

    private void cutOff() {
        if (resources.isDisposed()) {
            return;
        }
        log.debug("Closing the stream of a client that has stopped reading");
        release();
        Duration patience = settings.stallTimeout();
        Mono<Void> stalledAgain =
                patience.isZero() ? Mono.never() : Mono.delay(patience).then();
        if (!link.abort(stalledAgain.or(shutdown.afterGrace())) && !ended) {
            body().error(new IOException("The client has stopped reading its stream"));
        }
    }

    /** May be called from any thread, and more than once. */
    private void release() {
        resources.dispose();
    }

    private FluxSink<Mono<DataBuffer>> body() {
        return requireNonNull(body);
    }

    private final class Frames extends BaseSubscriber<byte[]> {

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            // Demand comes from advance(), one frame at a time.
        }

        @Override
        protected void hookOnNext(byte[] frame) {
            link.execute(() -> {
                frameRequested = false;
                unsent = ByteBuffer.wrap(frame);
                advance();
            });
        }

        @Override
        protected void hookOnError(Throwable error) {
            link.execute(() -> end(error));
        }

        @Override
        protected void hookOnComplete() {
            link.execute(() -> end(null));
        }
    }
}
