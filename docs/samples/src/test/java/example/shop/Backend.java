package example.shop;

import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

/** A service on loopback that a test can hold up and take down. */
public final class Backend implements AutoCloseable {
    private final AtomicInteger calls = new AtomicInteger();
    private final DisposableServer server;
    private volatile Sinks.Empty<Void> released = Sinks.empty();
    private volatile boolean down;

    public Backend() {
        release();
        server = HttpServer.create()
                .host("127.0.0.1")
                .port(0)
                .handle((request, response) -> {
                    int call = calls.incrementAndGet();
                    if (down) {
                        return response.status(503).send();
                    }
                    String user = request.requestHeaders().get("X-User", "nobody");
                    String json = "{\"name\":\"" + request.path() + " for " + user + "\",\"call\":" + call + "}";
                    return response.header("Content-Type", "application/json")
                            .sendString(released.asMono().thenReturn(json));
                })
                .bindNow();
    }

    public String url() {
        return "http://127.0.0.1:" + server.port();
    }

    public int calls() {
        return calls.get();
    }

    /** Answers nothing until {@link #release}. */
    public void holdUp() {
        released = Sinks.empty();
    }

    public void release() {
        var unused = released.tryEmitEmpty();
    }

    public void setDown(boolean isDown) {
        down = isDown;
    }

    @Override
    public void close() {
        server.disposeNow();
    }
}
