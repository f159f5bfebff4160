package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Aggregate;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs an exact clock, on Kafka Streams' own test driver. {@link StepOnBrokerTest} has the rest. */
class StepTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final Serde<String> STRINGS = Serdes.String();
    private static final Serde<Long> LONGS = Serdes.Long();
    private static final KafkaSteps.To<String, Long, String, Long> STEP =
            KafkaSteps.named("step").from(STRINGS, LONGS).to(STRINGS, LONGS);

    @TempDir
    Path state;

    private TopologyTestDriver driver;
    private TestInputTopic<String, Long> input;
    private TestOutputTopic<String, Long> output;

    @AfterEach
    void closeDriver() {
        if (driver != null) {
            driver.close();
        }
    }

    @Test
    void aThousandChangesBetweenTwoSendsCostOneRecordWithTheWallClocksTime() {
        AtomicInteger computed = new AtomicInteger();
        start(STEP.derive(shard -> shard.rows().mapValues((key, value) -> {
            computed.incrementAndGet();
            return value;
        })));
        for (long i = 1; i <= 1000; i++) {
            input.pipeInput("a", i, Instant.EPOCH);
        }

        assertThat(after(99)).isEmpty();
        driver.advanceWallClockTime(Duration.ofMillis(1));
        assertThat(output.readRecordsToList()).containsExactly(new TestRecord<>("a", 1000L, START.plusMillis(100)));
        assertThat(computed).hasValueLessThanOrEqualTo(2);
    }

    @Test
    void onlyWhatDiffersFromTheLastSendIsSent() {
        start(STEP.every(Duration.ofSeconds(1)).derive(Shard::rows));
        input.pipeInput("a", 1L);
        input.pipeInput("b", 1L);
        input.pipeInput(null, 1L);
        assertThat(after(999)).isEmpty();
        assertThat(after(1)).containsExactlyInAnyOrder("a=1", "b=1");
        assertThat(after(1000)).isEmpty();

        input.pipeInput("a", 2L);
        input.pipeInput("a", 1L);
        input.pipeInput("b", (Long) null);
        input.pipeInput("c", 1L);
        input.pipeInput("c", (Long) null);

        assertThat(after(1000)).containsExactly("b=null");
        assertThat(stored("step-rows")).isEqualTo(Map.of("a", 1L));
        assertThat(stored("step-sent")).isEqualTo(Map.of("a", 1L));
    }

    @Test
    void storeAndOutputHoldJustTheRowsWhoseDeadlineHasNotCome() {
        start(STEP.until(START::plusMillis).derive(Shard::rows));
        Random random = new Random(1);
        Map<String, Long> model = new HashMap<>();
        Map<String, Long> sent = new HashMap<>();
        for (long now = 0; now < 30_000; now += 100) {
            for (int i = random.nextInt(8); i > 0; i--) {
                String key = "k" + random.nextInt(20);
                Long deadline = random.nextInt(8) == 0 ? null : now + 50 * (random.nextInt(40) - 4);
                input.pipeInput(key, deadline);
                model.compute(key, (same, old) -> deadline);
            }
            driver.advanceWallClockTime(Duration.ofMillis(100));
            long time = now + 100;
            model.values().removeIf(deadline -> deadline <= time);
            output.readKeyValuesToList().forEach(record -> sent.compute(record.key, (same, old) -> record.value));

            assertThat(sent).isEqualTo(model);
            assertThat(stored("step-rows")).isEqualTo(model);
        }
    }

    @Test
    void rowsExpireBetweenSendsThatAreFarApartAndAnyInstantIsADeadline() {
        List<Instant> deadlines = List.of(Instant.MIN, START.plusMillis(100).plusNanos(1), Instant.MAX);
        start(STEP.every(Duration.ofHours(1))
                .until(value -> deadlines.get(value.intValue()))
                .derive(Shard::rows));
        input.pipeInput("past", 0L);
        input.pipeInput("soon", 1L);
        input.pipeInput("never", 2L);

        after(100);
        assertThat(stored("step-rows")).containsOnlyKeys("soon", "never");
        after(100);
        assertThat(stored("step-rows")).containsOnlyKeys("never");
    }

    @Test
    void theGraphsClockIsTheWallClockFromTheBuildOn() {
        start(STEP.derive(shard -> {
            assertThat(shard.graph().clock().now()).isEqualTo(START);
            return shard.rows()
                    .bindEach((key, value) ->
                            value.heldFor(v -> v > 90, Duration.ofSeconds(1)).map(held -> held ? 1L : 0L));
        }));
        input.pipeInput("a", 95L);
        assertThat(after(100)).containsExactly("a=0");
        after(400);
        input.pipeInput("a", 10L);
        input.pipeInput("a", 95L);

        assertThat(after(900)).isEmpty();
        assertThat(after(100)).containsExactly("a=1");
    }

    @Test
    void aNewKeysWaitDoesNotStartOnlyAtTheNextSend() {
        start(STEP.every(Duration.ofSeconds(10))
                .derive(shard -> shard.rows()
                        .bindEach((key, value) -> value.heldFor(v -> v > 90, Duration.ofSeconds(1))
                                .map(held -> held ? 1L : 0L))));
        assertThat(after(10_000)).isEmpty();
        input.pipeInput("a", 95L);
        after(100);

        assertThat(after(9900)).containsExactly("a=1");
    }

    @Test
    void aPendingResultSendsNothingUntilItIsReady() {
        start(STEP.derive(shard -> {
            Signal<Long> never = shard.graph().pendingSignal();
            return shard.rows().mapValues((key, value) -> value < 0 ? never.get() : value);
        }));
        assertThat(after(200)).isEmpty();
        assertThat(after(100)).isEmpty();
        input.pipeInput("a", 1L);
        input.pipeInput("b", -1L);
        assertThat(after(100)).isEmpty();

        input.pipeInput("b", 2L);

        assertThat(after(100)).containsExactlyInAnyOrder("a=1", "b=2");
    }

    @Test
    void aFailedResultThrowsAtEachSendAndThenSendsTheDifference() {
        start(STEP.derive(shard -> shard.rows().mapValues((key, value) -> 12 / value)));
        input.pipeInput("same", 1L);
        input.pipeInput("leaves", 2L);
        assertThat(after(100)).hasSize(2);
        assertThat(after(100)).isEmpty();

        input.pipeInput("bad", 0L);
        input.pipeInput("leaves", (Long) null);
        for (int send = 0; send < 2; send++) {
            assertThatThrownBy(() -> after(100))
                    .hasRootCauseInstanceOf(ArithmeticException.class)
                    .hasStackTraceContaining("step 'step' in partition 0")
                    .hasStackTraceContaining("ready()");
        }
        input.pipeInput("bad", 3L);

        assertThat(after(100)).containsExactlyInAnyOrder("bad=4", "leaves=null");
    }

    @Test
    void aFailureBetweenTwoSendsIsNotSeenAndRestartsNoOtherKeysWait() {
        start(STEP.derive(shard -> shard.rows()
                .bindEach((key, value) -> value.heldFor(v -> v > 90, Duration.ofSeconds(1))
                        .combine(value, (held, v) -> held ? 1L : 0 / v))));
        input.pipeInput("a", 95L);
        assertThat(after(100)).containsExactly("a=0");
        after(500);

        input.pipeInput("b", 0L);
        input.pipeInput("b", (Long) null);

        assertThat(after(100)).isEmpty();
        assertThat(after(400)).containsExactly("a=1");
    }

    @Test
    void aLargeSendIsCutIntoPartsThatDoNotWaitForTheNextPeriod() {
        int keys = Outbox.MOST_IN_A_SEND + 5;
        start(STEP.every(Duration.ofHours(1)).derive(shard -> {
            var many = shard.graph().<String, Long>signalMap();
            for (long i = 0; i < keys; i++) {
                many.put("k" + i, i);
            }
            return many;
        }));
        after(3_599_950);

        assertThat(after(50)).hasSize(Outbox.MOST_IN_A_SEND);
        assertThat(after(100)).hasSize(5);
    }

    @Test
    void closingTheTaskClosesItsGraph() {
        List<SignalGraph> graphs = new ArrayList<>();
        start(STEP.derive(shard -> {
            graphs.add(shard.graph());
            return shard.rows().groupBy((key, value) -> "all").aggregate(Aggregate.counting());
        }));
        after(100);

        driver.close();
        driver = null;

        assertThat(graphs).singleElement().matches(SignalGraph::isClosed);
    }

    @Test
    void badArgumentsAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> KafkaSteps.named("two words"))
                .withMessageContaining("'two words'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> STEP.every(Duration.ofNanos(1)))
                .withMessageContaining("a millisecond");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> KafkaSteps.named("step").from(Serdes.ByteArray(), LONGS))
                .withMessageContaining("Serdes.Bytes()");

        refuses(STEP.until(value -> null), Shard::rows, "Instant.MAX");
        refuses(STEP, shard -> null, "gave null");
        refuses(STEP, shard -> SignalGraph.builder().name("other").build().signalMap(), "graph 'other'");
    }

    private void refuses(
            KafkaSteps.To<String, Long, String, Long> step,
            Function<Shard<String, Long>, SignalMap<String, Long>> build,
            String message) {
        closeDriver();
        start(step.derive(build));
        assertThatThrownBy(() -> input.pipeInput("a", 1L)).rootCause().hasMessageContaining(message);
    }

    private void start(ProcessorSupplier<String, Long, String, Long> step) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("in", Consumed.with(STRINGS, LONGS)).process(step).to("out", Produced.with(STRINGS, LONGS));
        Properties config = new Properties();
        config.put("state.dir", state.toString());
        driver = new TopologyTestDriver(builder.build(), config, START);
        input = driver.createInputTopic("in", STRINGS.serializer(), LONGS.serializer());
        output = driver.createOutputTopic("out", STRINGS.deserializer(), LONGS.deserializer());
    }

    /** What is sent when the clock moves on by so much. */
    private List<String> after(long millis) {
        driver.advanceWallClockTime(Duration.ofMillis(millis));
        return output.readKeyValuesToList().stream()
                .map(record -> record.key + "=" + record.value)
                .toList();
    }

    private Map<String, Long> stored(String store) {
        Map<String, Long> entries = new HashMap<>();
        try (var all = driver.<String, Long>getKeyValueStore(store).all()) {
            all.forEachRemaining(entry -> entries.put(entry.key, entry.value));
        }
        return entries;
    }
}
