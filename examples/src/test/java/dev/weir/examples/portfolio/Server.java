package dev.weir.examples.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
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
import tools.jackson.databind.json.JsonMapper;

/** The real application on a free loopback port, and a client for it. */
final class Server implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ConfigurableApplicationContext context;
    final int port;

    private Server(int port, String... arguments) {
        SpringApplication application = new SpringApplication(PortfolioApplication.class);
        application.addInitializers((GenericApplicationContext beans) ->
                beans.registerBean(ReactorResourceFactory.class, Server::ownEventLoops));
        context = application.run(Stream.concat(Stream.of("--server.port=" + port), Stream.of(arguments))
                .toArray(String[]::new));
        this.port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    /** Servers in one JVM share their event loops by default, and the first to stop would stop them all. */
    private static ReactorResourceFactory ownEventLoops() {
        ReactorResourceFactory resources = new ReactorResourceFactory();
        resources.setUseGlobalResources(false);
        resources.setShutdownQuietPeriod(Duration.ZERO);
        return resources;
    }

    static Server withFeed(String feed) {
        return withFeed(feed, 0);
    }

    static Server withFeed(String feed, int port) {
        return new Server(port, "--portfolio.feed=" + feed);
    }

    static Server withRedis(String url) {
        return new Server(0, "--portfolio.feed=redis", "--spring.data.redis.url=" + url);
    }

    static ConditionFactory await() {
        return Awaitility.await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofSeconds(30));
    }

    URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    HttpResponse<String> tick(String symbol, Object price) {
        return post("/api/ticks", "{\"symbol\":\"%s\",\"price\":%s}".formatted(symbol, price));
    }

    HttpResponse<String> trade(String symbol, Object quantity) {
        return post("/api/trades", "{\"symbol\":\"%s\",\"quantity\":%s}".formatted(symbol, quantity));
    }

    HttpResponse<String> post(String path, String body) {
        return post(path, "application/json", BodyPublishers.ofString(body));
    }

    HttpResponse<String> post(String path, String contentType, BodyPublisher body) {
        return send(HttpRequest.newBuilder(uri(path))
                .header("Content-Type", contentType)
                .POST(body));
    }

    String get(String path) {
        return send(HttpRequest.newBuilder(uri(path)).header("Accept", "application/json"))
                .body();
    }

    Snapshot portfolio() {
        return parse(get("/api/portfolio"));
    }

    long quantity(String symbol) {
        return portfolio().positions().stream()
                .filter(position -> position.symbol().equals(symbol))
                .mapToLong(Position::quantity)
                .sum();
    }

    /** The events so far, from the first on. The list grows until the server stops. */
    List<Snapshot> events() {
        List<Snapshot> events = new CopyOnWriteArrayList<>();
        WebClient.create()
                .get()
                .uri(uri("/api/portfolio"))
                .header("Accept", "text/event-stream")
                .retrieve()
                .bodyToFlux(Snapshot.class)
                .onErrorComplete()
                .subscribe(events::add);
        await().until(() -> !events.isEmpty());
        return events;
    }

    static void assertAccepted(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }

    static void assertRefused(HttpResponse<String> response, int status, String... detail) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
        assertThat(JsonMapper.shared().readTree(response.body()).get("detail").asString())
                .contains(detail);
    }

    static void assertAddsUp(Snapshot snapshot) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Position position : snapshot.positions()) {
            assertThat(position.value())
                    .isEqualByComparingTo(position.price().multiply(BigDecimal.valueOf(position.quantity())));
            sum = sum.add(position.value());
        }
        assertThat(snapshot.invested()).isEqualByComparingTo(sum);
        assertThat(snapshot.total()).isEqualByComparingTo(snapshot.cash().add(sum));
    }

    private static Snapshot parse(String json) {
        return JsonMapper.shared().readValue(json, Snapshot.class);
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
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
