package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static dev.weir.examples.portfolio.RedisJournal.STREAM;
import static dev.weir.examples.portfolio.Server.assertAccepted;
import static dev.weir.examples.portfolio.Server.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

class RedisFeedTest {
    private Redis redis;

    @BeforeEach
    void createRedis(@TempDir Path data) throws IOException {
        redis = new Redis(data);
    }

    @AfterEach
    void stopRedis() throws IOException {
        if (redis != null) {
            redis.close();
        }
    }

    @Test
    void twoInstancesAgreeAfterOneRestartsAndAfterRedisDoes() throws IOException {
        redis.start();
        try (Server one = Server.withRedis(redis.url())) {
            try (Server two = Server.withRedis(redis.url())) {
                assertAccepted(one.tick("ACME", 10));
                assertAccepted(two.trade("ACME", 30));
                // Forty sales race for thirty shares, and both instances must pick the same winners.
                var elsewhere = CompletableFuture.supplyAsync(() -> sales(two));
                assertThat(sales(one) + elsewhere.join()).isEqualTo(30);
                assertAccepted(two.trade("ACME", 1));
            }
            assertAccepted(one.tick("ACME", 20));
            assertAccepted(one.trade("ACME", 2));

            try (Server restarted = Server.withRedis(redis.url())) {
                assertAgree(one, restarted, 3, "999950");

                redis.stop();
                assertRefused(one.trade("ACME", 1000), 503, "Redis");
                assertRefused(restarted.tick("ACME", 1000), 503, "Redis");
                assertAgree(one, restarted, 3, "999950");

                redis.start();
                assertAccepted(one.trade("ACME", 4));
                assertAccepted(restarted.trade("ACME", 8));
                assertAgree(one, restarted, 15, "999710");
            }
        }
    }

    @Test
    void anInstanceStartedWhileRedisIsAwayIsNotReadyAndJoinsLater() throws IOException {
        try (Server server = Server.withRedis(redis.url())) {
            assertRefused(server.read(), 503, "not caught up", "Redis cannot be reached");
            assertRefused(server.tick("EARLY", 1), 503, "Nothing was applied");

            redis.start();
            assertAccepted(server.tick("ACME", 1));
            assertRefused(server.trade("EARLY", 1), 409, "no price");
            assertAccepted(server.read());
        }
    }

    @Test
    void aWriteResentAfterItsAnswerWasLostIsAppliedOnce() throws IOException {
        redis.start();
        try (LossyProxy proxy = new LossyProxy(redis);
                Server server = Server.withRedis(proxy.url())) {
            assertAccepted(server.tick("ACME", 1));

            proxy.onNextWrite(LossyProxy.Fate.HANG_UP);
            assertAccepted(server.trade("ACME", 5));
            assertAccepted(server.tick("ACME", 2));

            assertThat(redis.<Long>call(commands -> commands.xlen(STREAM)))
                    .as("the trade is stored twice")
                    .isEqualTo(4);
            assertThat(server.quantity("ACME")).isEqualTo(5);
        }
    }

    @Test
    void aWriteThatIsNeverConfirmedSaysSoAndItsConnectionIsReplaced() throws IOException {
        redis.start();
        try (LossyProxy proxy = new LossyProxy(redis);
                Server server = Server.withRedis(proxy.url())) {
            assertAccepted(server.tick("ACME", 1));

            proxy.onNextWrite(LossyProxy.Fate.GO_SILENT);
            assertRefused(server.trade("ACME", 5), 503, "may still be applied");
            assertAccepted(server.trade("ACME", 1));

            assertThat(server.quantity("ACME")).isEqualTo(6);
        }
    }

    @Test
    void replayAppliesAStoredVersion1EntryAndSkipsMalformedOnes() throws IOException {
        redis.start();
        add(Map.of("hello", "world"));
        add(version1());
        add(changed("version", "one"));
        add(changed("id", "7"));
        add(changed("ticks", "[{\"symbol\":\"ACME\",\"price\":1e999999999}]"));
        add(changed("trades", "[{"));

        try (Server server = Server.withRedis(redis.url())) {
            assertAccepted(server.trade("DUST", 1));

            assertThat(server.quantity("ACME")).isEqualTo(6);
            assertThat(server.portfolio().cash()).isEqualTo("999392.4999999");
        }
    }

    @Test
    void anEntryOfANewerVersionHoldsTheInstanceBackUntilItIsGone() throws IOException {
        redis.start();
        add(version1());
        String newer = add(changed("version", "2"));
        add(changed("version", "1"));

        try (Server one = Server.withRedis(redis.url());
                Server two = Server.withRedis(redis.url())) {
            assertRefused(one.tick("ACME", 1), 503, "version 2", "Nothing was applied");
            assertThat(one.quantity("ACME")).isEqualTo(6);
            assertThat(two.quantity("ACME")).isEqualTo(6);

            redis.call(commands -> commands.xdel(STREAM, newer));
            assertAgree(one, two, 12, "998785");
            assertAccepted(one.tick("ACME", 1));
        }
        try (Server later = Server.withRedis(redis.url())) {
            assertThat(later.quantity("ACME")).isEqualTo(12);
        }
    }

    @Test
    void aWriteThatRedisRefusesSaysThatNothingWasApplied() throws IOException {
        redis.start();
        try (Server server = Server.withRedis(redis.url())) {
            assertAccepted(server.tick("ACME", 1));

            Map.of("maxmemory", "OOM", "min-replicas-to-write", "NOREPLICAS").forEach((setting, error) -> {
                redis.call(commands -> commands.configSet(setting, "1"));
                assertRefused(server.trade("ACME", 100), 503, error, "Nothing was applied");
                assertAccepted(server.read());
                redis.call(commands -> commands.configSet(setting, "0"));
                assertAccepted(server.trade("ACME", 1));
            });

            assertThat(server.quantity("ACME")).isEqualTo(2);
        }
    }

    @Test
    void overASlowLinkALargeEntryIsReplayedBeforeAnythingIsServed() throws IOException {
        redis.start();
        add(changed("padding", "x".repeat(1_300_000)));
        add(version1());

        try (LossyProxy proxy = new LossyProxy(redis)) {
            proxy.limitTo(200_000); // The first entry takes longer than any silence is borne.
            try (Server server = Server.withRedis(proxy.url())) {
                assertThat(server.events().get(0).positions())
                        .singleElement()
                        .extracting(Position::quantity)
                        .isEqualTo(12L);
            }
        }
    }

    @Test
    void aReplayOfManyPagesIsServedOnlyWhole() throws IOException {
        redis.start();
        redis.call(commands -> {
            Map<String, String> entry = new HashMap<>(Map.of(
                    "version", "1",
                    "ticks", "[{\"symbol\":\"ACME\",\"price\":1}]",
                    "trades", "[{\"symbol\":\"ACME\",\"quantity\":1}]"));
            for (int i = 0; i < 1024; i++) {
                entry.put("id", new UUID(0, i).toString());
                commands.xadd(STREAM, entry);
            }
            return null;
        });

        try (Server server = Server.withRedis(redis.url())) {
            assertThat(server.quantity("ACME")).isEqualTo(1024);
        }
    }

    private static long sales(Server server) {
        return IntStream.range(0, 20)
                .filter(i -> server.trade("ACME", -1).statusCode() == 200)
                .count();
    }

    private static void assertAgree(Server one, Server two, long quantity, String cash) {
        await().untilAsserted(() -> {
            assertThat(one.quantity("ACME")).isEqualTo(quantity);
            assertThat(one.portfolio().cash()).isEqualTo(cash);
            assertThat(two.portfolio()).isEqualTo(one.portfolio());
        });
    }

    private String add(Map<String, String> fields) {
        return redis.call(commands -> commands.xadd(STREAM, fields));
    }

    /** As the first release stored it. Streams with such entries exist, so this file must not change. */
    private static Map<String, String> version1() throws IOException {
        try (InputStream stored = RedisFeedTest.class.getResourceAsStream("/entry-version-1.json")) {
            return JsonMapper.shared().readValue(stored, new TypeReference<HashMap<String, String>>() {});
        }
    }

    private static Map<String, String> changed(String field, String value) throws IOException {
        Map<String, String> fields = version1();
        fields.put("id", UUID.randomUUID().toString());
        fields.put(field, value);
        return fields;
    }
}
