package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.examples.Console;
import java.util.List;
import org.junit.jupiter.api.Test;

class StartupTest {
    @Test
    void theSimulatedMarketOpensWithPositionsAndMoves() {
        String printed = Console.capture(() -> {
            try (Server server = Server.withFeed("simulated")) {
                List<Snapshot> events = server.events();
                assertThat(events.get(0).positions()).hasSize(6);
                await().until(() -> events.size() >= 3);
                assertThat(events).allSatisfy(Server::assertAddsUp);
                assertThat(server.get("/api/settings")).contains("SIMULATED");
            }
        });

        assertThat(printed).containsPattern("http://127\\.0\\.0\\.1:[1-9]\\d+/");
    }

    @Test
    void anUnknownFeedStopsTheStartAndListsTheValidOnes() {
        String printed = Console.capture(
                () -> assertThatThrownBy(() -> Server.withFeed("kafka")).hasStackTraceContaining("portfolio.feed"));

        assertThat(printed).contains("kafka", "NONE", "REDIS", "SIMULATED");
    }
}
