package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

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
            Client stalled = server.narrow("/controller/" + server.publish(graph.signal(Server.tooMuch())));
            Client stalledAtTheEnd = server.narrow("/controller/" + server.publish(graph.constant(Server.tooMuch())));
            awaited.awaitConnected();
            for (Client client : List.of(reading, pending, onAnotherGraph, stalled, stalledAtTheEnd)) {
                assertThat(client.status()).isEqualTo(200);
            }
            Duration quietPeriod =
                    Server.MVC ? Duration.ZERO : NettyProperties.quietPeriod(server.bean(NettyProperties.type()));

            server.stop();

            assertThat(Shutdown.GRACE.multipliedBy(2).plus(quietPeriod))
                    .as("all that shutdown waits for")
                    .isLessThan(Duration.ofSeconds(1));
            assertThat(graph.isClosed()).isTrue();
            assertThat(awaiting.status()).isEqualTo(503);
            assertThat(reading.text()).isEqualTo("1\n");
            assertThat(pending.data()).isNull();
            assertThat(onAnotherGraph.text()).contains("updated");
            assertThatThrownBy(stalled::data).isInstanceOf(Server.CUT_OFF);
            assertThatThrownBy(stalledAtTheEnd::data).isInstanceOf(Server.CUT_OFF);
        }
    }

    @Test
    void clientsThatLeftOrFailedLeaveNothingForShutdownToWaitFor() throws IOException {
        try (Server server = new Server()
                .with("spring.lifecycle.timeout-per-shutdown-phase=1h", "weir.web.heartbeat=10ms")
                .start()) {
            WritableSignal<Integer> signal = server.graph().signal(0);
            Upstream upstream = new Upstream(server.graph());
            String path =
                    "/controller/" + server.publish(upstream.signal.orElse("").combine(signal, (a, b) -> b));
            for (int i = 1; i <= 200; i++) {
                Client client = server.get(path, EVENTS);
                if (i % 2 == 0) {
                    assertThat(client.status()).isEqualTo(200);
                }
                if (i % 10 == 0) {
                    signal.fail(new IllegalStateException("broken"));
                }
                client.close();
                signal.set(i);
            }
            upstream.awaitReleased();

            server.stop();
        }
    }

    @Test
    @Tag("webflux")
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
