package dev.weir.examples.fleet;

import static dev.weir.examples.App.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.examples.App;
import dev.weir.examples.Console;
import dev.weir.examples.ServerProcess;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class FleetServerTest {
    @Test
    void inEveryFrameTheRegionsAddUpWhileDevicesComeAndExpire() {
        try (App app = App.start(FleetApplication.class, "--fleet.devices=5000")) {
            List<JsonNode> frames = app.events("/api/fleet", JsonNode.class);
            await().until(() -> fleet(app.uri("/api/fleet")).get("total").asInt() == 5_000);
            int inRegion = fleet(app.uri("/api/fleet")).at("/regions/eu-west").asInt();

            assertThat(app.send("PUT", "/api/silenced/eu-west").statusCode()).isEqualTo(204);
            await().until(() -> frames.stream()
                    .anyMatch(frame ->
                            frame.at("/patches/regions/removed").toString().contains("eu-west")));
            await().until(() -> fleet(app.uri("/api/fleet")).get("total").asInt() == 5_000 - inRegion);

            int total = -1;
            Map<String, Integer> regions = new HashMap<>();
            for (JsonNode frame : frames) {
                total = frame.at("/values/total").asInt(total);
                frame.at("/patches/regions/removed").forEach(region -> regions.remove(region.asString()));
                frame.at("/patches/regions/updated")
                        .forEachEntry((region, count) -> regions.put(region, count.asInt()));
                assertThat(regions.values().stream().mapToInt(count -> count).sum())
                        .isEqualTo(total);
            }

            var unknown = app.send("PUT", "/api/silenced/mars");
            assertThat(unknown.statusCode()).isEqualTo(404);
            assertThat(unknown.body()).contains("no region 'mars'", "eu-west");
        }
    }

    @Test
    void aHundredThousandDevicesFitInHalfOfA256MegabyteHeap() throws IOException {
        try (ServerProcess server = new ServerProcess(FleetApplication.class)) {
            URI view = URI.create("http://127.0.0.1:" + server.port + "/api/fleet");

            await().until(() -> fleet(view).get("total").asInt() == 100_000);

            assertThat(server.heap()).isLessThan(128);
        }
    }

    @ParameterizedTest
    @CsvSource({"devices=0, FLEET_DEVICES", "feed=redis, simulated and kafka", "feed=kafka, FLEET_FEED=kafka"})
    void aSettingThatCannotWorkStopsTheStartAndSaysWhy(String setting, String advice) {
        String printed = Console.capture(
                () -> assertThatThrownBy(() -> App.start(FleetApplication.class, "--fleet." + setting)));

        assertThat(printed).contains(advice);
    }

    private static JsonNode fleet(URI view) {
        return JsonMapper.shared().readTree(App.get(view));
    }
}
