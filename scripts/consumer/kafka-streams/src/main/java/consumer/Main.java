package consumer;

import dev.weir.kafka.KafkaSteps;
import java.time.Duration;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

public final class Main {

    public static void main(String[] args) {
        Serde<String> strings = Serdes.String();
        Serde<Integer> numbers = Serdes.Integer();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("prices", Consumed.with(strings, numbers))
                .process(KafkaSteps.named("totals")
                        .from(strings, numbers)
                        .to(strings, numbers)
                        .derive(shard -> shard.rows().mapValues((symbol, price) -> price * 11)))
                .to("totals", Produced.with(strings, numbers));
        try (TopologyTestDriver driver = new TopologyTestDriver(builder.build())) {
            driver.createInputTopic("prices", strings.serializer(), numbers.serializer())
                    .pipeInput("ACME", 2);
            driver.advanceWallClockTime(Duration.ofSeconds(1));
            System.out.println("total "
                    + driver.createOutputTopic("totals", strings.deserializer(), numbers.deserializer())
                            .readValue());
        }
    }
}
