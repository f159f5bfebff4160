package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.TaskId;
import org.junit.jupiter.api.Test;

class StepOnBrokerTest extends StepFixture {
    StepOnBrokerTest(Cluster kafka) {
        super(kafka);
    }

    @Test
    void eachTaskHasAGraphOfItsOwnOnItsThreadAndSendsWhatChanged() throws Exception {
        createTopics(2);
        kafka.sendAll(in, IntStream.range(0, 1000).boxed().collect(Collectors.toMap(i -> "k" + i, i -> "eu")));
        kafka.send(in, 1, null, "us");
        kafka.send(in, 1, "a", "us");
        Set<SignalGraph> graphs = ConcurrentHashMap.newKeySet();
        Set<String> threads = ConcurrentHashMap.newKeySet();
        long before = System.currentTimeMillis();

        start(REGIONS.every(Duration.ofSeconds(1)).derive(shard -> {
            graphs.add(shard.graph());
            return counts(shard).filter((key, count) -> {
                threads.add(Thread.currentThread().getName());
                return true;
            });
        }));
        awaitOutput(Map.of("eu/0", 1000L, "us/1", 1L));
        kafka.send(in, 1, "a", "asia");
        awaitOutput(Map.of("eu/0", 1000L, "asia/1", 1L));

        assertThat(graphs).hasSize(2);
        assertThat(threads).singleElement().asString().contains("StreamThread");
        assertThat(kafka.read(out))
                .hasSizeLessThan(100)
                .allSatisfy(record -> assertThat(record.timestamp()).isGreaterThan(before));
    }

    @Test
    void aRowLeavesTheResultAndTheLogAtItsDeadlineEvenIfNoTaskRanThen() throws Exception {
        createTopics(1);
        Map<String, Instant> deadlines = new ConcurrentHashMap<>(Map.of("eu", Instant.MAX, "us", Instant.MAX));
        var step = REGIONS.until(region ->
                        deadlines.computeIfAbsent(region, first -> Instant.now().plusSeconds(1)))
                .derive(StepFixture::counts);
        kafka.send(in, 0, "a", "eu");
        kafka.send(in, 0, "b", "us");
        kafka.send(in, 0, "late", "past");
        kafka.send(in, 0, "c", "asia");
        deadlines.put("past", Instant.EPOCH);
        start(step);
        await().until(() -> loggedRows().contains("c=null"));
        awaitOutput(Map.of("eu/0", 1L, "us/0", 1L));

        stop();
        deadlines.put("us", Instant.now());
        start(step);

        awaitOutput(Map.of("eu/0", 1L));
        assertThat(loggedRows()).containsExactly("a=eu", "b=us", "c=asia", "c=null", "b=null");
    }

    @Test
    void aTaskThatStartsSendsJustTheDifferenceAlsoWithNewerCode() throws Exception {
        createTopics(1);
        kafka.sendAll(in, Map.of("a", "eu", "b", "us", "c", "asia", "d", "asia"));
        start(REGIONS.derive(StepFixture::counts));
        awaitOutput(Map.of("eu/0", 1L, "us/0", 1L, "asia/0", 2L));
        int sentBefore = sent().size();

        start(REGIONS.derive(shard ->
                counts(shard).filter((key, count) -> !key.startsWith("us")).mapValues((key, count) -> count * count)));

        awaitOutput(Map.of("eu/0", 1L, "asia/0", 4L));
        assertThat(sent().stream().skip(sentBefore)).containsExactlyInAnyOrder("us/0=null", "asia/0=4");
    }

    @Test
    void valuesInAnOlderFormatAreSentAgainOrRemoved() throws Exception {
        createTopics(1);
        kafka.sendAll(in, Map.of("a", "eu", "b", "us"));
        run(builder -> input(builder, id)
                .process(KafkaSteps.named("regions")
                        .from(STRINGS, STRINGS)
                        .to(STRINGS, STRINGS)
                        .derive(shard -> counts(shard).mapValues((key, count) -> count.toString())))
                .mapValues(text -> -1L)
                .to(out, Produced.with(STRINGS, LONGS)));
        awaitOutput(Map.of("eu/0", -1L, "us/0", -1L));

        start(REGIONS.derive(shard -> counts(shard).filter((key, count) -> key.startsWith("eu"))));

        awaitOutput(Map.of("eu/0", 1L));
    }

    @Test
    void aTaskThatIsWipedInTheMiddleOfASendLeavesNoStaleKey() throws Exception {
        createTopics(1);
        List<SignalGraph> graphs = new CopyOnWriteArrayList<>();
        AtomicBoolean hadOne = new AtomicBoolean();
        run(builder -> input(builder, id)
                .process(REGIONS.derive(shard -> {
                    graphs.add(shard.graph());
                    return counts(shard);
                }))
                .peek((key, count) -> {
                    // The first removal is in the store, and not committed, when the second fails.
                    if (count == null && graphs.size() == 1 && hadOne.getAndSet(true)) {
                        throw new TaskCorruptedException(Set.of(new TaskId(0, 0)));
                    }
                })
                .to(out, Produced.with(STRINGS, LONGS)));
        kafka.sendAll(in, Map.of("a", "eu", "b", "us"));
        awaitOutput(Map.of("eu/0", 1L, "us/0", 1L));

        kafka.sendAll(in, Map.of("a", "asia", "b", "asia"));

        awaitOutput(Map.of("asia/0", 2L));
        assertThat(graphs).extracting(SignalGraph::isClosed).containsExactly(true, false);
        assertThat(sent()).doesNotHaveDuplicates();
        assertThat(fatal).isEmpty();
    }

    @Test
    void aPendingResultWaitsAndABadRowStopsTheClientUnlessTheResultIsReady() throws Exception {
        createTopics(1);
        Function<Shard<String, String>, SignalMap<String, Long>> numbers = shard -> {
            Signal<Long> never = shard.graph().pendingSignal();
            return shard.rows().mapValues((key, text) -> text.equals("later") ? never.get() : Long.valueOf(text));
        };
        kafka.send(in, 0, "b", "later");
        kafka.send(in, 0, "a", "1");
        start(REGIONS.derive(numbers));
        await().until(() -> loggedRows().size() == 2);
        await().during(Duration.ofMillis(500)).until(() -> sent().isEmpty());
        kafka.send(in, 0, "b", "2");
        awaitOutput(Map.of("a", 1L, "b", 2L));

        kafka.send(in, 0, "b", "two");
        await().until(() -> streams.state() == KafkaStreams.State.ERROR);
        assertThat(fatal.get(0)).hasRootCauseInstanceOf(NumberFormatException.class);

        start(REGIONS.derive(numbers.andThen(SignalMap::ready)));
        awaitOutput(Map.of("a", 1L));
    }

    private List<String> loggedRows() {
        return kafka.read(id + "-regions-rows-changelog").stream()
                .map(record -> Cluster.text(record.key()) + "=" + Cluster.text(record.value()))
                .toList();
    }
}
