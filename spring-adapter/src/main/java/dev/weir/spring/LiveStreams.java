package dev.weir.spring;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Delivery;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.core.codec.Hints;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Answers a request with the stream of a signal's values or of a map's patches. {@link Pump} does the sending. */
final class LiveStreams {

    /** Unless this header says no, nginx holds events back until its buffer is full. */
    private static final String PROXY_BUFFERING = "X-Accel-Buffering";

    private final WeirProperties.Web settings;
    private final Codecs codecs;
    private final Paces paces;
    private final Shutdown shutdown;
    private final SharedFrames sharedFrames = new SharedFrames();

    LiveStreams(WeirProperties.Web settings, Codecs codecs, Paces paces, Shutdown shutdown) {
        this.settings = settings;
        this.codecs = codecs;
        this.paces = paces;
        this.shutdown = shutdown;
    }

    Mono<Void> write(Signal<?> signal, StreamFormat format, Reply reply) {
        Flux<byte[]> frames = sharedFrames.of(signal, encoder(format, reply), delivery(reply));
        return send(frames, isPending(() -> signal), format, reply);
    }

    /** Patches are not shared: each is made for one client, from what that client has been sent. */
    Mono<Void> write(SignalMap<?, ?> map, StreamFormat format, Reply reply) {
        FrameEncoder encoder = encoder(format, reply);
        Flux<byte[]> frames = ReactorSignals.patches(map, delivery(reply)).map(encoder::patch);
        return send(frames, isPending(map::snapshot), format, reply);
    }

    private Mono<Void> send(Flux<byte[]> frames, Mono<Boolean> isPending, StreamFormat format, Reply reply) {
        ServerHttpResponse response = reply.response();
        Runnable setHeaders = () -> setHeaders(response.getHeaders(), format.contentType(reply.mediaType()));
        if (HttpMethod.HEAD.equals(reply.request().getMethod())) {
            return isPending.then(Mono.fromRunnable(setHeaders)).then(Mono.defer(response::setComplete));
        }
        return new Pump(response, setHeaders, format.heartbeat(), settings, shutdown).run(frames, isPending);
    }

    /** Tells, without waiting for the graph, whether the signal is pending now. Fails if the signal has failed. */
    private static Mono<Boolean> isPending(Supplier<Signal<?>> signal) {
        return Mono.defer(() -> ReactorSignals.toFlux(signal.get().outcome())
                .next()
                .flatMap(outcome -> outcome instanceof Outcome.Failed<?> failed
                        ? Mono.<Boolean>error(failed.error())
                        : Mono.just(outcome instanceof Outcome.Pending<?>)));
    }

    private static void setHeaders(HttpHeaders headers, MediaType contentType) {
        headers.setContentType(contentType);
        if (headers.getCacheControl() == null) {
            headers.setCacheControl(CacheControl.noStore());
        }
        if (!headers.containsHeader(PROXY_BUFFERING)) {
            headers.set(PROXY_BUFFERING, "no");
        }
    }

    private Delivery delivery(Reply reply) {
        Duration pace = paces.of(reply.returnType(), reply.hints());
        return pace.isZero() ? Delivery.latest() : Delivery.atMostEvery(pace);
    }

    private FrameEncoder encoder(StreamFormat format, Reply reply) {
        Map<String, Object> hints = new HashMap<>(reply.hints());
        // These two change no byte, and would keep clients from sharing frames.
        hints.remove(Hints.LOG_PREFIX_HINT);
        hints.remove(Paces.HINT);
        if (codecs.encoder(reply.valueType(), format).orElse(null) instanceof HttpMessageEncoder<?> encoder) {
            hints.putAll(encoder.getEncodeHints(
                    reply.returnType(), reply.valueType(), reply.mediaType(), reply.request(), reply.response()));
        }
        return new FrameEncoder(format, codecs, reply.valueType(), hints);
    }
}
