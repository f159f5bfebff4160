package dev.weir.examples.fleet;

import dev.weir.Aggregate;
import dev.weir.SignalMap;
import dev.weir.kafka.Shard;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** What one partition knows of one region. The two methods are the whole graph on Kafka. */
@NullMarked
record Part(long online, List<Reading> hottest) {
    // sample: parts
    /** In each task of Kafka Streams. */
    static SignalMap<String, Part> of(Shard<String, Reading> shard) {
        return shard.rows()
                .groupBy((device, reading) -> reading.region() + "/" + shard.partition())
                .aggregate(Aggregate.teeing(
                        Aggregate.<Reading>counting(), Aggregate.top(Fleet.TOP, Reading.HOTTEST_FIRST), Part::new));
    }

    /** In each web server. */
    static Census census(SignalMap<String, Part> parts) {
        Aggregate<Part, Long> online = Aggregate.summingLong(Part::online);
        return new Census(
                parts.aggregate(online).map(Math::toIntExact),
                parts.groupBy((key, part) -> key.substring(0, key.lastIndexOf('/')))
                        .aggregate(online),
                parts.aggregate(Aggregate.reducing(List.<Reading>of(), Part::hottest, Part::hottestOfBoth)));
    }
    // end sample

    private static List<Reading> hottestOfBoth(List<Reading> some, List<Reading> others) {
        return Stream.concat(some.stream(), others.stream())
                .sorted(Reading.HOTTEST_FIRST)
                .limit(Fleet.TOP)
                .toList();
    }
}
