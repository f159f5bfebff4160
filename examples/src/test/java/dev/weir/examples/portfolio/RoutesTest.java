package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static dev.weir.examples.portfolio.Server.assertAccepted;
import static dev.weir.examples.portfolio.Server.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** The tests share one server, so each trades symbols of its own. */
class RoutesTest {
    @AutoClose
    private static final Server server = Server.withFeed("none");

    @Test
    void aTradeMovesCashIntoAPositionAndLeavesTheTotal() {
        assertThat(server.tick(" acme ", "101.25").body()).isEqualTo("{\"accepted\":1}");
        Snapshot before = server.portfolio();

        assertAccepted(server.trade("Acme", 10));
        Snapshot after = server.portfolio();
        assertThat(before.cash().subtract(after.cash())).isEqualByComparingTo("1012.5");
        assertThat(after.total()).isEqualTo(before.total());
        assertThat(server.get("/api/portfolio"))
                .contains("{\"symbol\":\"ACME\",\"quantity\":10,\"price\":101.25,\"value\":1012.5}");

        assertAccepted(server.trade("ACME", -10));
        assertThat(server.portfolio()).isEqualTo(before);
    }

    @Test
    void numbersHaveNoExponentAndPositionsAreSorted() {
        for (String symbol : List.of("PLAIN2", "PLAIN1")) {
            server.tick(symbol, symbol.endsWith("1") ? "1e-9" : "1e3");
            server.trade(symbol, 10);
        }

        assertThat(server.get("/api/portfolio"))
                .containsSubsequence("\"price\":0.000000001,\"value\":0.00000001}", "\"price\":1000,\"value\":10000}");
    }

    @Test
    void refusedTradesChangeNothingAndTheFeedGoesOn() {
        server.tick("DEAR", 600_000);
        Snapshot before = server.portfolio();

        assertRefused(server.trade("DEAR", 2), 409, "costs 1,200,000.00");
        assertRefused(server.trade("DEAR", -1), 409, "the position is 0");
        assertRefused(server.trade("100%s", 1), 409, "100%S has no price");
        assertRefused(server.trade("DEAR", 0.5), 400, "whole number");
        assertRefused(server.post("/api/trades", ""), 400, "no trade");
        assertRefused(server.post("/api/trades", "{\"symbol\":\"DEAR\",\"quantity\":1}\n".repeat(2)), 409, "cash");

        assertThat(server.portfolio()).isEqualTo(before);
        assertAccepted(server.tick("DEAR", 1));
    }

    @Test
    void oneBadTickKeepsTheWholeRequestOut() {
        String body = "{\"symbol\":\"HALF\",\"price\":1}\n{\"symbol\":\"HALF\",\"price\":-1}";

        assertRefused(server.post("/api/ticks", body), 400, "line 2", "negative");
        assertRefused(server.trade("HALF", 1), 409, "no price");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-www-form-urlencoded", "application/x-ndjson", "text/plain"})
    void theContentTypeDoesNotMatter(String type) {
        var body = BodyPublishers.ofString("{\"symbol\":\"A&B=%\",\"price\":1}\n{\"symbol\":\"B\",\"price\":2}");

        assertThat(server.post("/api/ticks", type, body).body()).isEqualTo("{\"accepted\":2}");
    }

    @Test
    void aRequestMayHold100000TicksAndNoMore() {
        String tick = "{\"symbol\":\"MANY\",\"price\":1}\n";

        assertThat(server.post("/api/ticks", tick.repeat(100_000)).body()).isEqualTo("{\"accepted\":100000}");
        assertRefused(server.post("/api/ticks", tick.repeat(100_001)), 413, "100,000 ticks");
    }

    @Test
    void aRequestMayBe16MegabytesAndNoMoreWhetherOrNotItSaysItsLength() {
        byte[] blank = new byte[Body.MAX_BYTES + 1];
        Arrays.fill(blank, (byte) '\n');
        var atLimit = BodyPublishers.ofByteArray(blank, 0, Body.MAX_BYTES);
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(blank));

        assertAccepted(server.post("/api/ticks", "application/json", atLimit));
        assertRefused(server.post("/api/ticks", "application/json", BodyPublishers.ofByteArray(blank)), 413, "16 MB");
        assertRefused(server.post("/api/ticks", "application/json", chunked), 413, "16 MB");
    }

    @Test
    void underConcurrentRequestsEveryEventAddsUpAndTheLastArrives() throws Exception {
        List<Snapshot> events = server.events();

        inParallel(client -> {
            Random random = new Random(client);
            String symbol = "BUSY" + client;
            for (int round = 1; round <= 25; round++) {
                assertAccepted(server.tick(symbol, random.nextInt(1000) / 100.0));
                assertAccepted(server.trade(symbol, 1));
                assertThat(server.quantity(symbol))
                        .as("applied before it was answered")
                        .isEqualTo(round);
            }
            return 0;
        });

        Snapshot last = server.portfolio();
        await().until(() -> events.get(events.size() - 1).equals(last));
        assertThat(events).allSatisfy(Server::assertAddsUp).doesNotHaveDuplicates();
    }

    @Test
    void racingSalesCannotSellMoreThanIsHeld() throws Exception {
        server.tick("RACE", 1);
        server.trade("RACE", 3);

        assertThat(inParallel(client -> server.trade("RACE", -1).statusCode()))
                .containsExactlyInAnyOrder(200, 200, 200, 409, 409, 409, 409, 409);
    }

    @Test
    void theComparisonCountsWhatEachSideEmits() {
        server.tick("SCORE", 777);
        Comparison.Score before = score();

        server.post("/api/ticks", "{\"symbol\":\"SCORE\",\"price\":1}\n{\"symbol\":\"SCORE\",\"price\":2}");

        Comparison.Score after = score();
        assertThat(after.combineLatest().totals())
                .isEqualTo(before.combineLatest().totals() + 4);
        assertThat(after.combineLatest().wrong())
                .isEqualTo(before.combineLatest().wrong() + 2);
        assertThat(after.weir().totals()).isEqualTo(before.weir().totals() + 2);
        assertThat(after.weir().wrong()).isZero();
    }

    private static Comparison.Score score() {
        return JsonMapper.shared().readValue(server.get("/api/comparison"), Comparison.Score.class);
    }

    private static List<Integer> inParallel(IntUnaryOperator client) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Integer> results = new ArrayList<>();
            List<Callable<Integer>> clients = IntStream.range(0, 8)
                    .<Callable<Integer>>mapToObj(i -> () -> client.applyAsInt(i))
                    .toList();
            for (Future<Integer> result : threads.invokeAll(clients)) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
