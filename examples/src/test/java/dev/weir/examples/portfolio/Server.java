package dev.weir.examples.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.App;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** The portfolio server, and a client that knows its routes. */
final class Server extends App {
    private Server(int port, String... arguments) {
        super(PortfolioApplication.class, port, arguments);
    }

    static Server withFeed(String feed) {
        return withFeed(feed, 0);
    }

    static Server withFeed(String feed, int port) {
        return new Server(port, "--portfolio.feed=" + feed);
    }

    static Server withRedis(String url) {
        return withRedisSettings("--spring.data.redis.url=" + url);
    }

    static Server withRedisSettings(String... settings) {
        return new Server(
                0,
                Stream.concat(Stream.of("--portfolio.feed=redis"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    HttpResponse<String> tick(String symbol, Object price) {
        return post("/api/ticks", "{\"symbol\":\"%s\",\"price\":%s}".formatted(symbol, price));
    }

    HttpResponse<String> trade(String symbol, Object quantity) {
        return post("/api/trades", "{\"symbol\":\"%s\",\"quantity\":%s}".formatted(symbol, quantity));
    }

    /** Buys one share each of that many symbols, at 10. */
    void open(int positions) {
        String records = IntStream.range(0, positions)
                .mapToObj(i -> "{\"symbol\":\"" + symbol(i) + "\",\"price\":10,\"quantity\":1}")
                .collect(Collectors.joining("\n"));
        assertAccepted(post("/api/ticks", records));
        assertAccepted(post("/api/trades", records));
    }

    static String symbol(int number) {
        return "S" + Integer.toString(100_000 + number).substring(1);
    }

    HttpResponse<String> post(String path, String body) {
        return post(path, "application/json", BodyPublishers.ofString(body));
    }

    HttpResponse<String> post(String path, String contentType, BodyPublisher body) {
        return send(HttpRequest.newBuilder(uri(path))
                .header("Content-Type", contentType)
                .POST(body));
    }

    HttpResponse<String> read() {
        return send("GET", "/api/portfolio");
    }

    Snapshot portfolio() {
        HttpResponse<String> response = read();
        assertAccepted(response);
        return JsonMapper.shared().readValue(response.body(), Snapshot.class);
    }

    long quantity(String symbol) {
        return portfolio().positions().stream()
                .filter(position -> position.symbol().equals(symbol))
                .mapToLong(Position::quantity)
                .sum();
    }

    List<Snapshot> events() {
        return events("/api/portfolio", Snapshot.class);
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
}
