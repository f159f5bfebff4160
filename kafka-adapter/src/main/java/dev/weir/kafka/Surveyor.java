package dev.weir.kafka;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** Asks the cluster what a consumer cannot tell. Each answer comes, or fails, within the admin client's timeout. */
final class Surveyor implements AutoCloseable {
    /** Kafka's default, which is assumed for a user who may read the topic but not its settings. */
    private static final long USUAL_DELETE_RETENTION_MS = Duration.ofDays(1).toMillis();

    private final String topic;
    private final Clients clients;
    private @Nullable Admin admin;

    Surveyor(String topic, Clients clients) {
        this.topic = topic;
        this.clients = clients;
    }

    CompletableFuture<Uuid> topicId() {
        return ask(client -> describe(client).thenApply(TopicDescription::topicId));
    }

    CompletableFuture<Survey> survey() {
        return ask(this::survey);
    }

    private CompletableFuture<Survey> survey(Admin client) {
        long askedAt = System.currentTimeMillis();
        return describe(client).thenCompose(description -> {
            List<TopicPartition> partitions = description.partitions().stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            CompletableFuture<Map<TopicPartition, Long>> starts = offsets(client, partitions, OffsetSpec.earliest());
            CompletableFuture<Map<TopicPartition, Long>> ends = offsets(client, partitions, OffsetSpec.latest());
            CompletableFuture<Long> retention = deleteRetention(client);
            return CompletableFuture.allOf(starts, ends, retention)
                    .thenApply(all ->
                            new Survey(askedAt, description.topicId(), starts.join(), ends.join(), retention.join()));
        });
    }

    /** Lets go of the client. The next question makes a new one, which starts again from the bootstrap addresses. */
    @Override
    public void close() {
        Admin old = admin;
        admin = null;
        if (old != null) {
            old.close(Duration.ZERO);
        }
    }

    private <T> CompletableFuture<T> ask(Function<Admin, CompletableFuture<T>> question) {
        try {
            if (admin == null) {
                admin = clients.newAdmin(); // It throws while no bootstrap address can be looked up.
            }
            return question.apply(admin);
        } catch (KafkaException error) {
            return CompletableFuture.failedFuture(error);
        }
    }

    private CompletableFuture<TopicDescription> describe(Admin client) {
        return plain(client.describeTopics(List.of(topic)).allTopicNames())
                .thenApply(topics -> topics.values().iterator().next());
    }

    private static CompletableFuture<Map<TopicPartition, Long>> offsets(
            Admin client, List<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> question = partitions.stream().collect(toMap(each -> each, each -> which));
        return plain(client.listOffsets(question, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .thenApply(answer -> answer.entrySet().stream()
                        .collect(
                                toMap(Map.Entry::getKey, each -> each.getValue().offset())));
    }

    private CompletableFuture<Long> deleteRetention(Admin client) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return plain(client.describeConfigs(List.of(resource)).all())
                .thenApply(configs -> {
                    ConfigEntry entry = configs.values().iterator().next().get(TopicConfig.DELETE_RETENTION_MS_CONFIG);
                    return entry == null ? USUAL_DELETE_RETENTION_MS : Long.parseLong(entry.value());
                })
                .exceptionally(error -> {
                    if (error.getCause() instanceof AuthorizationException) {
                        return USUAL_DELETE_RETENTION_MS;
                    }
                    throw new CompletionException(error.getCause());
                });
    }

    private static <T> CompletableFuture<T> plain(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture();
    }
}
