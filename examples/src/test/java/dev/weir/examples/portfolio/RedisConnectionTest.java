package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;
import static dev.weir.examples.portfolio.RedisJournal.STREAM;
import static dev.weir.examples.portfolio.Server.assertAccepted;
import static dev.weir.examples.portfolio.Server.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lettuce.core.RedisURI;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** Finding Redis: by the settings, and again after a failover. */
class RedisConnectionTest {
    private static final String REDIS = "--spring.data.redis.";

    @TempDir
    private Path folder;

    @Test
    void afterAFailoverBehindOneAddressWritesAndReadsMoveToTheNewMaster() throws IOException {
        try (Redis old = new Redis(folder.resolve("old"));
                Redis next = new Redis(folder.resolve("next"));
                LossyProxy address = new LossyProxy(old)) {
            startWithReplica(old, next);
            try (Server server = Server.withRedis(address.url())) {
                assertAccepted(server.tick("ACME", 1));
                awaitEntries(next, 1);

                // The old master keeps its connections, and hears nothing from the new one.
                next.call(commands -> commands.replicaofNoOne());
                int nobody = Redis.freePort();
                old.call(commands -> commands.replicaof("127.0.0.1", nobody));
                assertRefused(server.trade("ACME", 100), 503, "READONLY", "Nothing was applied");

                await().alias("the reader waits on the old master again")
                        .until(() ->
                                old.call(commands -> commands.info("clients")).contains("blocked_clients:1"));

                address.leadTo(next);
                assertAccepted(server.trade("ACME", 5));
                assertThat(server.quantity("ACME")).isEqualTo(5);
            }
        }
    }

    @Test
    void sentinelLeadsToTheMasterAndThenToItsSuccessor() throws IOException {
        try (Redis old = new Redis(folder.resolve("old"));
                Redis next = new Redis(folder.resolve("next"));
                Redis sentinel = new Redis(folder.resolve("sentinel"))) {
            startWithReplica(old, next);
            sentinel.startAsSentinel(
                    "sentinel monitor main 127.0.0.1 " + old.port + " 1", "sentinel down-after-milliseconds main 1000");
            String nodes = "127.0.0.1:" + Redis.freePort() + ",127.0.0.1:" + sentinel.port;
            try (Server byUrl = Server.withRedis("redis-sentinel://" + nodes + "#main");
                    Server bySettings = Server.withRedisSettings(
                            REDIS + "sentinel.master=main", REDIS + "sentinel.nodes=" + nodes)) {
                assertAccepted(byUrl.tick("ACME", 1));
                assertAccepted(bySettings.trade("ACME", 5));
                awaitEntries(next, 2);

                old.stop();

                await().untilAsserted(() -> assertAccepted(byUrl.tick("ACME", 2)));
                assertAccepted(bySettings.trade("ACME", 1));
                await().until(() -> byUrl.quantity("ACME") == 6);
            }
        }
    }

    @Test
    void bootsSettingsGiveTheAddressTheUserTheDatabaseAndTheCertificate() throws Exception {
        int tlsPort = Redis.freePort();
        try (Redis redis = new Redis(folder)) {
            writeCertificate();
            redis.start(
                    "tls-port " + tlsPort,
                    "tls-cert-file cert.pem",
                    "tls-key-file key.pem",
                    "tls-auth-clients no",
                    "user weir on >p@ss/word ~* +@all");
            try (Server server = Server.withRedisSettings(
                    REDIS + "host=127.0.0.1",
                    REDIS + "port=" + tlsPort,
                    REDIS + "username=weir",
                    REDIS + "password=p@ss/word",
                    REDIS + "database=3",
                    REDIS + "ssl.bundle=redis",
                    "--spring.ssl.bundle.pem.redis.truststore.certificate="
                            + folder.resolve("cert.pem").toUri())) {
                assertAccepted(server.tick("ACME", 1));

                assertThat(redis.<String>call(commands -> commands.clientList()))
                        .containsPattern("db=3 .* user=weir");
            }
        }
    }

    @Test
    void aPasswordSettingCompletesTheUrlAndAWrongOneIsNamed() throws IOException {
        try (Redis redis = new Redis(folder)) {
            redis.start("requirepass secret");
            String url = REDIS + "url=" + redis.url();
            try (Server right = Server.withRedisSettings(url, REDIS + "password=secret");
                    Server wrong = Server.withRedisSettings(url, REDIS + "password=guess")) {
                assertAccepted(right.tick("ACME", 1));
                assertRefused(wrong.tick("ACME", 1), 503, "WRONGPASS", "Nothing was applied");
                assertRefused(wrong.read(), 503, "WRONGPASS");
            }
        }
    }

    @Test
    void settingsThatCannotBeUsedAreNamedWithoutTheirPassword() {
        assertThatThrownBy(() -> uri("url", "not a url://me:secret@127.0.0.1"))
                .hasMessageContaining("SPRING_DATA_REDIS_URL")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(() -> uri("sentinel.nodes", "127.0.0.1:26379")).hasMessageContaining("name of a master");
        assertThatThrownBy(() -> uri("cluster.nodes", "127.0.0.1:7000")).hasMessageContaining("one Redis server");
    }

    @Test
    void theHostSettingReplacesLoopback() {
        assertThat(uri("database", "0")).hasToString("redis://127.0.0.1");
        assertThat(uri("host", "redis.example")).hasToString("redis://redis.example");
        assertThat(uri("ssl.enabled", "true").isSsl()).isTrue();
    }

    private static RedisURI uri(String setting, String value) {
        return new Binder(new MapConfigurationPropertySource(Map.of("redis." + setting, value)))
                .bindOrCreate("redis", RedisSettings.class)
                .uri();
    }

    private static void startWithReplica(Redis master, Redis replica) throws IOException {
        master.start();
        replica.start("replicaof 127.0.0.1 " + master.port);
        await().until(() ->
                master.call(commands -> commands.info("replication")).contains("state=online"));
    }

    private static void awaitEntries(Redis redis, long entries) {
        await().ignoreExceptions().until(() -> redis.call(commands -> commands.xlen(STREAM)) == entries);
    }

    private void writeCertificate() throws Exception {
        List<String> keytool = new ArrayList<>();
        keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        keytool.addAll(List.of("-genkeypair", "-keyalg", "EC", "-alias", "redis", "-dname", "CN=redis"));
        keytool.addAll(List.of("-ext", "san=ip:127.0.0.1", "-keystore", "redis.p12", "-storepass", "secret"));
        assertThat(new ProcessBuilder(keytool)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        char[] password = "secret".toCharArray();
        KeyStore store = KeyStore.getInstance(folder.resolve("redis.p12").toFile(), password);
        writePem("cert.pem", "CERTIFICATE", store.getCertificate("redis").getEncoded());
        writePem("key.pem", "PRIVATE KEY", store.getKey("redis", password).getEncoded());
    }

    private void writePem(String file, String kind, byte[] content) throws IOException {
        String text = Base64.getMimeEncoder().encodeToString(content);
        Files.writeString(
                folder.resolve(file), "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(kind, text, kind));
    }
}
