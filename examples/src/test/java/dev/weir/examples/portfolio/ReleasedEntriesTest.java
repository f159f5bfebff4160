package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static dev.weir.examples.portfolio.Server.assertAccepted;
import static org.assertj.core.api.Assertions.assertThat;

import io.lettuce.core.XAddArgs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * A stream that the first release wrote opens whole. {@code released/stream.json} is what that release's server stored
 * for eleven requests, three of which it refused, and {@code released/portfolio.json} is what it then served. Neither
 * may be edited.
 */
class ReleasedEntriesTest {
    /** Spelled out, because the name is as much a part of what was stored as the entries. */
    private static final String STREAM = "weir:portfolio";

    @Test
    void theyGiveThePortfolioThatTheReleaseServedAndNewEntriesFollowThem(@TempDir Path data) throws IOException {
        Map<String, Map<String, String>> entries = released("stream.json", new TypeReference<>() {});
        Snapshot served = released("portfolio.json", new TypeReference<>() {});
        try (Redis redis = new Redis(data)) {
            redis.start();
            entries.forEach(
                    (id, fields) -> redis.call(commands -> commands.xadd(STREAM, new XAddArgs().id(id), fields)));

            Snapshot afterTrade;
            try (Server upgraded = Server.withRedis(redis.url())) {
                await().untilAsserted(() -> assertThat(upgraded.portfolio()).isEqualTo(served));
                assertAccepted(upgraded.trade("ACME", 1));
                assertThat(upgraded.quantity("ACME")).isEqualTo(61);
                afterTrade = upgraded.portfolio();
            }

            try (Server restarted = Server.withRedis(redis.url())) {
                await().untilAsserted(() -> assertThat(restarted.portfolio()).isEqualTo(afterTrade));
            }
        }
    }

    private static <T> T released(String file, TypeReference<T> type) throws IOException {
        try (InputStream json = ReleasedEntriesTest.class.getResourceAsStream("/released/" + file)) {
            return JsonMapper.shared().readValue(json, type);
        }
    }
}
