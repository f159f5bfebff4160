package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.SignalGraph;
import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.reactor.netty.autoconfigure.ReactorNettyProperties;

/** Boot would wait an hour for each of these clients, so a test that returns has seen the adapter end them. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShutdownTest {

    @Test
    void shutdownEndsEveryKindOfClientAndClosesTheGraph() throws IOException {
        try (Server server = new Server()
                .with("spring.lifecycle.timeout-per-shutdown-phase=1h")
                .start()) {
            SignalGraph graph = server.graph();
            Upstream awaited = new Upstream(graph);
            Client awaiting = server.watch(awaited.signal, JSON);
            Client reading = server.watch(graph.signal(1), NDJSON);
            Client pending = server.watch(graph.pendingSignal(), EVENTS);
            Client onAnotherGraph = server.watch(SignalGraph.create().signalMap(), EVENTS);
            Client stalled = server.narrow("/controller/" + server.publish(graph.signal("x".repeat(1_000_000))));
            Client stalledAtTheEnd =
                    server.narrow("/functional/" + server.publish(graph.constant("x".repeat(1_000_000))));
            awaited.awaitConnected();
            for (Client client : List.of(reading, pending, onAnotherGraph, stalled, stalledAtTheEnd)) {
                assertThat(client.status()).isEqualTo(200);
            }
            Duration quietPeriod = server.bean(ReactorNettyProperties.class).getShutdownQuietPeriod();

            server.stop();

            assertThat(Shutdown.GRACE.multipliedBy(2).plus(quietPeriod))
                    .as("all that shutdown waits for")
                    .isLessThan(Duration.ofSeconds(1));
            assertThat(graph.isClosed()).isTrue();
            assertThat(awaiting.status()).isEqualTo(503);
            assertThat(reading.text()).isEqualTo("1\n");
            assertThat(pending.data()).isNull();
            assertThat(onAnotherGraph.text()).contains("updated");
            assertThatThrownBy(stalled::data).isInstanceOf(SocketException.class);
            assertThatThrownBy(stalledAtTheEnd::data).isInstanceOf(SocketException.class);
        }
    }

    @Test
    void shutdownClosesAStalledHttp2Connection() throws IOException {
        try (Server server = new Server()
                .with("spring.lifecycle.timeout-per-shutdown-phase=1h", "server.http2.enabled=true")
                .start()) {
            Upstream upstream = new Upstream(server.graph());
            String path = "/controller/" + server.publish(upstream.signal);
            try (Http2Client client = new Http2Client(server.port(), path, Http2Client.WIDE_WINDOW)) {
                upstream.emit(Http2Client.moreThanASocketHolds());
                client.readUntil(Http2Client.DATA);

                server.stop();

                Server.eventually().until(client::isReset);
            }
        }
    }
}
