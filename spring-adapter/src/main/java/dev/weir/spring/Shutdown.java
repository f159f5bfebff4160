package dev.weir.spring;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.SmartLifecycle;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * Tells open responses that the application is stopping. Its default phase stops it ahead of Boot's graceful shutdown,
 * which would otherwise wait for streams that never end.
 */
final class Shutdown implements SmartLifecycle {

    /** How long a response has to finish by itself once shutdown has begun. */
    static final Duration GRACE = Duration.ofMillis(300);

    // Not a Reactor sink, which copies its array of subscribers whenever one comes or goes.
    private final Set<MonoSink<Void>> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean stopped;

    /** Completes when shutdown begins, or at once if it has. */
    Mono<Void> begun() {
        return Mono.create(sink -> {
            waiting.add(sink);
            sink.onDispose(() -> waiting.remove(sink));
            if (stopped) {
                sink.success();
            }
        });
    }

    /** Completes when shutdown has begun and the subscriber has then had its {@link #GRACE}. */
    Mono<Void> afterGrace() {
        return begun().then(Mono.delay(GRACE)).then();
    }

    @Override
    public void start() {
        stopped = false;
    }

    @Override
    public void stop() {
        stopped = true;
        waiting.forEach(MonoSink::success);
    }

    @Override
    public boolean isRunning() {
        return !stopped;
    }
}
