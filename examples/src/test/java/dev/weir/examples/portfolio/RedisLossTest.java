package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static dev.weir.examples.portfolio.RedisJournal.STREAM;
import static dev.weir.examples.portfolio.Server.assertAccepted;
import static dev.weir.examples.portfolio.Server.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.weir.examples.Console;
import io.lettuce.core.Range;
import io.lettuce.core.RestoreArgs;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However entries go missing, an instance has them all or says that it has not. */
class RedisLossTest {
    private interface Loss extends Function<RedisCommands<String, String>, Object> {}

    @AutoClose
    private Redis redis;

    @BeforeEach
    void startRedis(@TempDir Path data) throws IOException {
        redis = new Redis(data);
        redis.start();
    }

    static List<Named<Loss>> losses() {
        return List.of(
                named("trimmed", commands -> commands.xtrim(STREAM, 1)),
                named("trimmed to nothing", commands -> commands.xtrim(STREAM, 0)),
                named("the last entry deleted", commands -> commands.xdel(STREAM, id(commands, 1))),
                named("evicted", RedisLossTest::evict));
    }

    @ParameterizedTest
    @MethodSource("losses")
    void anInstanceThatHasTheEntriesGoesOnAndALaterOneRefuses(Loss loss) {
        try (Server first = Server.withRedis(redis.url())) {
            buy(first, 10);

            redis.call(loss);
            assertAccepted(first.trade("ACME", 5));

            try (Server later = Server.withRedis(redis.url())) {
                assertLacksEntries(later);
            }
            assertAccepted(first.tick("ACME", 2));
            assertThat(first.quantity("ACME")).isEqualTo(15);
        }
    }

    @Test
    void anIdleInstanceMakesALossKnownToOneThatHasStartedOnTheOlderData() throws IOException {
        try (LossyProxy proxy = new LossyProxy(redis);
                Server first = Server.withRedis(proxy.url())) {
            buy(first, 10);
            byte[] backup = redis.call(commands -> commands.dump(STREAM));
            buy(first, 5);

            proxy.cut(true);
            redis.call(commands -> commands.restore(STREAM, backup, new RestoreArgs().replace()));
            try (Server later = Server.withRedis(redis.url())) {
                assertThat(later.quantity("ACME")).isEqualTo(10);

                String log = Console.capture(() -> {
                    proxy.cut(false);
                    await().untilAsserted(() -> assertRefused(later.read(), 503, "lacks entries"));
                    assertAccepted(first.trade("ACME", 1));
                });

                assertThat(log).contains("Redis has lost entries", "lacks entries");
                assertThat(first.quantity("ACME")).isEqualTo(16);
            }
        }
    }

    @Test
    void anInstanceThatWasAwayWhileItsNextEntryWasTrimmedRefuses() throws IOException {
        try (LossyProxy proxy = new LossyProxy(redis);
                Server away = Server.withRedis(proxy.url());
                Server writer = Server.withRedis(redis.url())) {
            buy(away, 10);

            proxy.cut(true);
            buy(writer, 5);
            redis.call(commands -> commands.xtrim(STREAM, 1));
            proxy.cut(false);

            await().untilAsserted(() -> assertRefused(away.read(), 503, "lacks entries"));
            assertLacksEntries(away);
            assertThat(writer.quantity("ACME")).isEqualTo(15);
        }
    }

    @Test
    void aLossThatNoInstanceSawIsFoundAndTheOperatorCanAcceptIt() {
        try (Server first = Server.withRedis(redis.url())) {
            buy(first, 10);
            buy(first, 5);
        }
        redis.call(commands -> commands.xdel(STREAM, id(commands, 1)));
        try (Server later = Server.withRedis(redis.url())) {
            assertLacksEntries(later);
        }

        redis.call(commands -> commands.eval(
                "return redis.call('XSETID', KEYS[1], ARGV[1], 'ENTRIESADDED', 3)",
                ScriptOutputType.STATUS,
                new String[] {STREAM},
                id(commands, 2)));

        try (Server restarted = Server.withRedis(redis.url())) {
            assertThat(restarted.quantity("ACME")).isEqualTo(5);
        }
    }

    private static void buy(Server server, int quantity) {
        assertAccepted(server.tick("ACME", 1));
        assertAccepted(server.trade("ACME", quantity));
    }

    private static void assertLacksEntries(Server server) {
        assertRefused(server.trade("ACME", 1000), 503, "lacks entries", "Nothing was applied");
        assertRefused(server.read(), 503, "lacks entries", "trimmed, evicted or lost");
        assertRefused(server.send("GET", "/api/dashboard"), 503, "lacks entries");
    }

    private static String id(RedisCommands<String, String> commands, int index) {
        return commands.xrange(STREAM, Range.unbounded()).get(index).getId();
    }

    private static Object evict(RedisCommands<String, String> commands) {
        commands.configSet("maxmemory-policy", "allkeys-lru");
        commands.configSet("maxmemory", "1");
        await().until(() -> !commands.info("stats").contains("evicted_keys:0"));
        return commands.configSet("maxmemory", "0");
    }
}
