package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.SignalView;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** Heartbeats, the wait for a pending value, and the cutting off of stalled clients. */
class TimeoutsTest {

    @RegisterExtension
    static final Server server = new Server()
            .with(
                    "weir.web.heartbeat=20ms",
                    "weir.web.pending-timeout=100ms",
                    "weir.web.fresh-timeout=1h",
                    "weir.web.stall-timeout=500ms",
                    "server.http2.enabled=true");

    private final SignalGraph graph = server.graph();
    private final Upstream upstream = new Upstream(graph);

    @ParameterizedTest
    @MethodSource("dev.weir.spring.Server#routes")
    void valueThatStaysPendingIsUnavailableAndKeptForTheNextRequest(String route) throws IOException {
        String path = route + server.publish(upstream.signal);
        assertThat(server.get(path, JSON).status()).isEqualTo(503);
        upstream.awaitConnected();

        upstream.emit("late");

        upstream.awaitReleased();
        assertThat(upstream.signal.peek()).isEqualTo("late");
        assertThat(server.get(path, JSON).text()).isEqualTo("\"late\"");
    }

    @Test
    void pendingTimeoutNeverWithholdsAValueThatCouldBeGiven() throws IOException {
        Signal<String> slow = ReactorSignals.switchMap(graph.signal(1), key -> Mono.<String>never())
                .orElse("loading");

        assertThat(server.watch(slow, JSON).text()).isEqualTo("\"loading\"");
        assertThat(server.watch(SignalView.of(graph).with("a", slow), JSON).text())
                .isEqualTo("{\"a\":\"loading\"}");
    }

    @Test
    void quietEventStreamKeepsSendingCommentsAndIsNotTakenForStalled() throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        Client client = server.watch(signal, EVENTS);
        assertThat(client.data()).isEqualTo("1");

        // Together these last longer than the stall timeout.
        for (int i = 0; i < 30; i++) {
            assertThat(client.line()).isEqualTo(":");
            assertThat(client.line()).isEmpty();
        }

        signal.set(2);
        assertThat(client.data()).isEqualTo("2");
    }

    @Test
    void quietJsonStreamSendsSpacesAndNoEmptyLine() throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        Client client = server.watch(signal, NDJSON);
        assertThat(client.line()).matches(" *1");

        for (int i = 0; i < 3; i++) {
            assertThat(client.character()).isEqualTo(' ');
        }

        signal.set(2);
        assertThat(client.line()).matches(" *2");
    }

    @ParameterizedTest
    @ValueSource(strings = {EVENTS, NDJSON})
    void upstreamIsReleasedWhenTheLastClientLeaves(String accept) throws IOException {
        Client first = server.watch(upstream.signal, accept);
        Client last = server.watch(upstream.signal, accept);
        assertThat(first.status()).isEqualTo(last.status()).isEqualTo(200);

        first.close();
        upstream.emit("still here");
        assertThat(accept.equals(EVENTS) ? last.data() : last.line()).contains("still here");
        last.close();

        upstream.awaitReleased();
        assertThat(upstream.connects).hasValue(1);
    }

    @Test
    void stalledClientIsCutOffAndReleased() throws IOException {
        FunctionCounter resets =
                server.bean(MeterRegistry.class).get("weir.web.streams.stalled").functionCounter();
        double before = resets.count();
        Client stalled = server.narrow("/controller/" + server.publish(upstream.signal));
        assertThat(stalled.status()).isEqualTo(200);

        upstream.emit(Server.tooMuch());

        upstream.awaitReleased();
        assertThatThrownBy(stalled::data).isInstanceOf(Server.CUT_OFF);
        assertThat(resets.count()).isEqualTo(before + 1);
    }

    @Test
    void stalledHttp2StreamIsCutOffAndItsConnectionKept() throws IOException {
        String path = "/controller/" + server.publish(upstream.signal);
        try (Http2Client client = new Http2Client(server.port(), path, 2_000)) {
            upstream.awaitConnected();

            upstream.emit("x".repeat(10_000));

            client.readUntil(Http2Client.RESET_STREAM);
            upstream.awaitReleased();
            client.ping();
        }
    }

    @Test
    @Tag("webflux")
    void stalledHttp2ConnectionIsClosed() throws IOException {
        String path = "/controller/" + server.publish(upstream.signal);
        try (Http2Client client = new Http2Client(server.port(), path, Http2Client.WIDE_WINDOW)) {
            upstream.awaitConnected();

            upstream.emit(Http2Client.moreThanASocketHolds());

            upstream.awaitReleased();
            Server.eventually().until(client::isReset);
        }
    }
}
