package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/** What only Spring MVC has. */
@Tag("mvc")
class MvcTest {

    @RegisterExtension
    static final Server server = new Server(Servlets.class).with("spring.mvc.async.request-timeout=1s");

    private final SignalGraph graph = server.graph();

    @RestController
    static class Servlets {

        private final Routes routes;

        Servlets(Routes routes) {
            this.routes = routes;
        }

        @GetMapping("/never")
        DeferredResult<String> never() {
            return new DeferredResult<>();
        }

        @GetMapping("/callable/{id}")
        Callable<Signal<Integer>> callable(@PathVariable int id) {
            return () -> routes.find(id);
        }

        @ExceptionHandler(RejectedExecutionException.class)
        void byWriter(HttpServletResponse response) throws IOException {
            response.setStatus(429);
            response.getWriter().write("later");
        }

        @Bean
        static Filter holdsBodiesBack() {
            return new ShallowEtagHeaderFilter();
        }
    }

    @Test
    void asyncTimeoutEndsNeitherAStreamNorTheWaitForAValue() throws IOException {
        WritableSignal<Integer> signal = graph.pendingSignal();
        Client stream = server.watch(signal, EVENTS);
        Client value = server.watch(signal, JSON);
        assertThat(stream.status()).isEqualTo(200);
        for (int i = 0; i < 2; i++) {
            assertThat(server.get("/never", JSON).status()).isEqualTo(503);
        }

        signal.set(1);

        assertThat(stream.data()).isEqualTo(value.text()).isEqualTo("1");
    }

    @Test
    void clientThatHasLeftIsReleasedByTheSecondWrite() throws IOException {
        Upstream upstream = new Upstream(graph);
        Client leaving = server.watch(upstream.signal, EVENTS);
        upstream.emit("first");
        assertThat(leaving.data()).isEqualTo("first");
        StreamCounts counts = server.bean(StreamCounts.class);
        long sent = counts.valuesSent();
        leaving.close();

        upstream.emit("draws the reset");
        Server.eventually().until(() -> counts.valuesSent() > sent);
        upstream.emit("meets it");

        upstream.awaitReleased();
    }

    @Test
    void exceptionHandlerMayUseTheResponsesWriter() throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        String path = "/callable/" + server.publish(signal);
        assertThat(server.get(path, EVENTS).data()).isEqualTo("1");

        signal.fail(new RejectedExecutionException());

        Client client = server.get(path, EVENTS);
        assertThat(client.status()).isEqualTo(429);
        assertThat(client.text()).isEqualTo("later");
    }

    @Test
    void controllerCanBeTestedWithMockMvc() throws Exception {
        MockMvc mvc = MockMvcBuilders.webAppContextSetup((WebApplicationContext) server.context())
                .build();
        WritableSignal<Integer> signal = graph.signal(1);
        String path = "/controller/" + server.publish(signal);

        MvcResult value = mvc.perform(get(path)).andReturn();
        value.getAsyncResult(Server.PATIENCE.toMillis());
        assertThat(mvc.perform(asyncDispatch(value)).andReturn().getResponse().getContentAsString())
                .isEqualTo("1");

        MvcResult stream = mvc.perform(get(path).accept(EVENTS)).andReturn();
        stream.getAsyncResult(Server.PATIENCE.toMillis());
        mvc.perform(asyncDispatch(stream));
        signal.set(2);
        Server.eventually()
                .until(() -> stream.getResponse().getContentAsString().equals("data:1\n\ndata:2\n\n"));
    }
}
