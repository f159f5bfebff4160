package dev.weir.examples.portfolio;

import java.io.ByteArrayOutputStream;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A request's raw bytes, whatever its content type says: {@code curl -d} calls its JSON a form. */
final class Body {
    static final int MAX_BYTES = 16 * 1024 * 1024;

    private Body() {}

    static Mono<byte[]> of(ServerHttpRequest request) {
        return Mono.fromRunnable(() -> checkSize(request.getHeaders().getContentLength()))
                .thenMany(request.getBody())
                .map(Body::drain)
                .collect(ByteArrayOutputStream::new, Body::append)
                .publishOn(Schedulers.boundedElastic()) // Parsing megabytes is too slow for an event loop.
                .map(ByteArrayOutputStream::toByteArray);
    }

    /** Apart from {@link #append}: Reactor would release a buffer a second time if its step threw. */
    private static byte[] drain(DataBuffer buffer) {
        byte[] chunk = new byte[buffer.readableByteCount()];
        DataBufferUtils.release(buffer.read(chunk));
        return chunk;
    }

    private static void append(ByteArrayOutputStream body, byte[] chunk) {
        checkSize(body.size() + (long) chunk.length);
        body.writeBytes(chunk);
    }

    private static void checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw Refusal.tooLarge("A request may be at most 16 MB.");
        }
    }
}
