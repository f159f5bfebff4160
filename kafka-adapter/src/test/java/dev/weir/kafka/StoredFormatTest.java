package dev.weir.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

/** The logs of a step's stores outlive the code that wrote them, so their names and bytes are pinned. */
class StoredFormatTest extends StepFixture {
    private static final HexFormat HEX = HexFormat.of();
    private static final List<String> STORES = List.of("regions-rows", "regions-sent");

    StoredFormatTest(Cluster kafka) {
        super(kafka);
    }

    @Test
    void aStepLogsWhatTheFixtureHolds() throws Exception {
        createTopics(1);
        kafka.sendAll(in, Map.of("a", "eu", "b", "eu", "c", "us"));
        // Until all three rows are in, the result is empty, so no send sees a part of them.
        start(REGIONS.derive(shard -> {
            var whole = shard.rows().size().freezeWhen(size -> size == 3);
            return counts(shard).filter((key, count) -> whole.get() == 3);
        }));
        awaitOutput(Map.of("eu/0", 2L, "us/0", 1L));
        kafka.send(in, 0, "c", null);
        awaitOutput(Map.of("eu/0", 2L));
        stop();

        List<String> logged = new ArrayList<>();
        for (String store : STORES) {
            kafka.read(changelog(store)).forEach(record -> {
                assertThat(record.headers()).isEmpty();
                logged.add(store + " " + HEX.formatHex(record.key()) + " "
                        + (record.value() == null ? "-" : HEX.formatHex(record.value())));
            });
        }
        assertThat(logged).containsExactlyInAnyOrderElementsOf(fixture());
    }

    @Test
    void aStepRestoresTheFixture() throws Exception {
        createTopics(1);
        STORES.forEach(store -> kafka.create(changelog(store), 1, Map.of("cleanup.policy", "compact")));
        try (var producer = new KafkaProducer<>(kafka.config(), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (String line : fixture()) {
                String[] fields = line.split(" ", -1);
                byte[] value = fields[2].equals("-") ? null : HEX.parseHex(fields[2]);
                producer.send(new ProducerRecord<>(changelog(fields[0]), HEX.parseHex(fields[1]), value))
                        .get();
            }
        }
        start(REGIONS.derive(StepFixture::counts));

        kafka.send(in, 0, "d", "asia");
        awaitOutput(Map.of("asia/0", 1L));
        kafka.send(in, 0, "e", "eu");
        awaitOutput(Map.of("asia/0", 1L, "eu/0", 3L));

        assertThat(sent()).containsExactly("asia/0=1", "eu/0=3");
    }

    private String changelog(String store) {
        return id + "-" + store + "-changelog";
    }

    private static List<String> fixture() throws IOException {
        try (InputStream file = StoredFormatTest.class.getResourceAsStream("/stores-version-1.txt")) {
            return new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
    }
}
