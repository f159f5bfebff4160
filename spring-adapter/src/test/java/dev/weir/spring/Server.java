package dev.weir.spring;

import dev.weir.SignalGraph;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.util.ClassUtils;

/**
 * A Boot application on loopback, with {@link Routes} and whatever a test adds. It runs on Tomcat and Spring MVC where
 * the class path has them, and otherwise on Netty and WebFlux. A test for one stack is tagged "mvc" or "webflux".
 */
final class Server implements BeforeAllCallback, AfterEachCallback, AfterAllCallback, AutoCloseable {

    /** Only ends a test that has hung. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    static final boolean MVC = ClassUtils.isPresent("org.springframework.web.servlet.DispatcherServlet", null);

    /** What a client meets that was cut off: Netty resets the connection, and Tomcat closes it. */
    static final Class<? extends IOException> CUT_OFF = MVC ? EOFException.class : SocketException.class;

    /** Tomcat notices that a client has left only when it next writes to it. */
    static final String NOTICE_LEAVING = "weir.web.heartbeat=" + (MVC ? "1s" : "0");

    @EnableAutoConfiguration
    @Import(Routes.class)
    static class Application {}

    private final SpringApplicationBuilder builder = new SpringApplicationBuilder(Application.class)
            .registerShutdownHook(false)
            .properties(
                    "server.address=127.0.0.1",
                    "server.port=0",
                    "spring.main.banner-mode=off",
                    "weir.graph.debug=true",
                    "weir.web.pending-timeout=1h",
                    "weir.web.heartbeat=0",
                    "weir.web.stall-timeout=0");
    private final List<Client> clients = new ArrayList<>();
    private ConfigurableApplicationContext context;

    Server(Class<?>... beans) {
        builder.sources(beans);
    }

    /** The ways in which {@link Routes} serves what was published. */
    static List<String> routes() {
        return MVC ? List.of("/controller/") : List.of("/controller/", "/functional/");
    }

    /** Text that does not fit into the socket of a {@link #narrow} client. Tomcat's sockets grow to megabytes. */
    static String tooMuch() {
        return "x".repeat(MVC ? 8_000_000 : 500_000);
    }

    static ConditionFactory eventually() {
        return Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(PATIENCE);
    }

    Server with(String... settings) {
        builder.properties(settings);
        return this;
    }

    Server start() {
        context = builder.run();
        return this;
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    ConfigurableApplicationContext context() {
        return context;
    }

    SignalGraph graph() {
        return bean(SignalGraph.class);
    }

    int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    /** Makes a signal or a map available to {@link Routes}, and gives the last part of its path. */
    String publish(Object signal) {
        return bean(Routes.class).add(signal);
    }

    /** Requests the signal or map from a controller that just returns it. */
    Client watch(Object signal, String accept) {
        return get("/controller/" + publish(signal), accept);
    }

    Client get(String path, String accept) {
        return request("GET", path, accept, 0);
    }

    /** A client with a small receive buffer, which fills soon after the test stops reading. */
    Client narrow(String path) {
        return request("GET", path, Client.EVENTS, 4096);
    }

    Client request(String method, String path, String accept, int receiveBuffer, String... headers) {
        try {
            Client client = new Client(port(), method, path, accept, receiveBuffer, headers);
            clients.add(client);
            return client;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops the application and leaves its clients as they are. */
    void stop() {
        context.close();
    }

    @Override
    public void close() throws IOException {
        afterEach(null);
        stop();
    }

    @Override
    public void beforeAll(ExtensionContext unused) {
        start();
    }

    @Override
    public void afterEach(ExtensionContext unused) throws IOException {
        for (Client client : clients) {
            client.close();
        }
        clients.clear();
    }

    @Override
    public void afterAll(ExtensionContext unused) {
        stop();
    }
}
