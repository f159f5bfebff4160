package dev.weir.examples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.reactive.function.client.WebClient;

/** An example application on a loopback port, and a client for it. */
public class App implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ConfigurableApplicationContext context;
    public final int port;

    protected App(Class<?> main, int port, String... arguments) {
        SpringApplication application = new SpringApplication(main);
        application.addInitializers((GenericApplicationContext beans) ->
                beans.registerBean(ReactorResourceFactory.class, App::ownEventLoops));
        context = application.run(Stream.concat(Stream.of("--server.port=" + port), Stream.of(arguments))
                .toArray(String[]::new));
        this.port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    /** On a free port. */
    public static App start(Class<?> main, String... arguments) {
        return new App(main, 0, arguments);
    }

    /** Servers in one JVM share their event loops by default, and the first to stop would stop them all. */
    private static ReactorResourceFactory ownEventLoops() {
        ReactorResourceFactory resources = new ReactorResourceFactory();
        resources.setUseGlobalResources(false);
        resources.setShutdownQuietPeriod(Duration.ZERO);
        return resources;
    }

    public static ConditionFactory await() {
        return Awaitility.await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofSeconds(30));
    }

    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    /** The body of the answer, whatever its status. */
    public String get(String path) {
        return send("GET", path).body();
    }

    public static String get(URI uri) {
        return send("GET", uri).body();
    }

    public HttpResponse<String> send(String method, String path) {
        return send(method, uri(path));
    }

    private static HttpResponse<String> send(String method, URI uri) {
        return send(HttpRequest.newBuilder(uri)
                .header("Accept", "application/json")
                .method(method, BodyPublishers.noBody()));
    }

    /** The events so far, from the first on. The list grows until the server stops. */
    public <T> List<T> events(String path, Class<T> type) {
        List<T> events = new CopyOnWriteArrayList<>();
        WebClient.create()
                .get()
                .uri(uri(path))
                .header("Accept", "text/event-stream")
                .retrieve()
                .bodyToFlux(type)
                .onErrorComplete()
                .subscribe(events::add);
        await().until(() -> !events.isEmpty());
        return events;
    }

    protected static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.timeout(Duration.ofSeconds(30)).build(), BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
