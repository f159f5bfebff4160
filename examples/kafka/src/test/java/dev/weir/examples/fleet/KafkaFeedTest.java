package dev.weir.examples.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.broker.LocalBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class KafkaFeedTest {
    private static final Pattern JOIN = Pattern.compile("SPRING_KAFKA_BOOTSTRAP_SERVERS=(127\\.0\\.0\\.1:\\d+)");

    @TempDir
    Path folder;

    @Test
    void anInstanceIsNotReadyUntilItsTablesHaveCaughtUp() throws Exception {
        String address;
        try (LocalBroker broker = LocalBroker.start(folder.resolve("broker"))) {
            address = broker.address();
        }
        try (Instance instance = new Instance(folder, address)) {
            await().until(() -> instance.readiness() == 503);
            assertThat(instance.output()).contains("Waiting for Kafka at " + address);

            try (LocalBroker broker = LocalBroker.start(folder.resolve("broker"))) {
                await().until(() -> instance.readiness() == 200);
                awaitAgreement(List.of(), instance);
            }
        }
    }

    @Test
    @Tag("slow")
    void twoInstancesAgreeAfterEitherIsKilledAndStartedAgain() throws Exception {
        String north = Sites.REGIONS.get(0);
        String south = Sites.REGIONS.get(1);
        try (Instance first = new Instance(folder, null);
                Instance second = new Instance(folder, printedAddress(first))) {
            await().until(() -> second.fleet().path("rate").asLong(0) > 0);
            awaitAgreement(List.of(), first, second);

            second.close();
            await().until(() -> first.send("PUT", "/api/silenced/" + north).statusCode() == 204);
            assertThat(first.fleet().path("silenced").propertyNames()).containsExactly(north);
            awaitAgreement(List.of(north), first);
            second.start();
            awaitAgreement(List.of(north), first, second);

            first.close(); // The broker dies with it.
            assertThat(second.fleet().path("silenced").propertyNames()).containsExactly(north);
            first.start();
            await().until(() -> second.send("DELETE", "/api/silenced/" + north).statusCode() == 204);
            await().until(() -> first.send("PUT", "/api/silenced/" + south).statusCode() == 204);
            awaitAgreement(List.of(south), first, second);
        }
    }

    private static String printedAddress(Instance instance) throws IOException {
        await().until(() -> JOIN.matcher(instance.output()).find());
        Matcher line = JOIN.matcher(instance.output());
        assertThat(line.find()).isTrue();
        return line.group(1);
    }

    /** All show the devices of the regions that are not silenced, and the same hottest ten. */
    private static void awaitAgreement(List<String> silenced, Instance... instances) {
        long online = IntStream.range(0, Instance.DEVICES)
                .filter(device -> !silenced.contains(Sites.region(device % Sites.COUNT)))
                .count();
        await().untilAsserted(() -> {
            JsonNode expected = instances[0].fleet();
            assertThat(expected.path("total").asLong(-1)).isEqualTo(online);
            assertThat(expected.path("regions")
                            .valueStream()
                            .mapToLong(JsonNode::asLong)
                            .sum())
                    .isEqualTo(online);
            assertThat(expected.path("silenced").propertyNames()).containsExactlyElementsOf(silenced);
            assertThat(expected.path("hottest").size()).isEqualTo(Fleet.TOP);
            for (Instance other : List.of(instances).subList(1, instances.length)) {
                JsonNode actual = other.fleet();
                for (String part : List.of("total", "regions", "hottest", "silenced")) {
                    assertThat(actual.path(part).equals(expected.path(part)))
                            .as("%s in %s and %s", part, actual, expected)
                            .isTrue();
                }
            }
        });
    }

    private static ConditionFactory await() {
        return Awaitility.await()
                .dontCatchUncaughtExceptions()
                .ignoreExceptionsInstanceOf(IOException.class)
                .atMost(Duration.ofMinutes(2));
    }
}
