package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static dev.weir.examples.portfolio.Server.assertAccepted;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DashboardViewTest {
    @Test
    void among50000PositionsATickCostsOneFrameOfUnderAKilobyte() {
        try (Server server = Server.withFeed("none")) {
            server.open(50_000);
            List<String> frames = server.events("/api/dashboard", String.class);

            JsonNode first = JsonMapper.shared().readTree(frames.get(0));
            assertThat(first.at("/values/held").asInt()).isEqualTo(50_000);
            assertThat(first.at("/patches/positions/updated").size()).isEqualTo(Portfolio.PAGE_ROWS);

            assertAccepted(server.tick(Server.symbol(7), "11.25"));
            await().until(() -> frames.size() > 1);
            assertAccepted(server.tick(Server.symbol(40_000), "12.5"));
            await().until(() -> frames.size() > 2);

            assertThat(frames.get(1))
                    .contains("\"total\":1000001.25", "\"value\":11.25")
                    .hasSizeLessThan(1_000);
            assertThat(frames.get(2))
                    .contains("\"total\":1000003.75", "\"patches\":{}")
                    .hasSizeLessThan(1_000);
        }
    }
}
