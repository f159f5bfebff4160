package dev.weir.kafka;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * The reading thread of a table. Each round takes in a survey if one has come, polls, and shows what it has read.
 *
 * <p>A consumer says nothing when its broker is away, and reads straight on into a new topic of the same name. So a survey
 * is made each second, beside the polling, and nothing is shown until the topic's id has been confirmed after it was read.
 * Whenever the rows might differ from a fresh table's, the pass is dropped and the next survey starts another.
 */
final class TableReader<K, V> implements Runnable {
    private static final System.Logger LOG = System.getLogger("dev.weir.kafka");
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long SURVEY_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** Surveys can succeed while polls fail, as without the right to read. So an outage ends only after such a calm. */
    private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final String topic;
    private final Clients clients;
    private final Surveyor surveyor;
    private final RowDecoder<K, V> decoder;
    private final SignalTable<K, V> table;

    private @Nullable CompletableFuture<Survey> survey;
    private long surveyDue = System.nanoTime();
    private @Nullable Uuid topicId;

    private @Nullable Pass pass;
    private boolean replaying = true;
    /** Whether this replay is the second try of one that outlasted the topic's tombstones. */
    private boolean secondTry;

    private boolean warnedOfShortRetention;
    /** What has been read and not shown: all the rows of a replay, and otherwise changes, with null for a removal. */
    private Map<K, @Nullable V> unshown = new HashMap<>();

    private Map<TopicPartition, Place> shownPlaces = Map.of();
    private @Nullable Long shownLag;

    private boolean inOutage;
    private long calmFrom = System.nanoTime();

    TableReader(String topic, Clients clients, RowDecoder<K, V> decoder, SignalTable<K, V> table) {
        this.topic = topic;
        this.clients = clients;
        this.surveyor = new Surveyor(topic, clients);
        this.decoder = decoder;
        this.table = table;
    }

    @Override
    public void run() {
        try (surveyor) {
            while (!table.isClosed()) {
                Thread.interrupted(); // Subscribers run here. A flag that one left set would fail every poll.
                round();
            }
        } finally {
            table.end();
            dropPass();
        }
    }

    private void round() {
        try {
            takeSurvey();
            if (pass == null) {
                LockSupport.parkNanos(survey == null ? POLL.toNanos() : POLL.toNanos() / 20);
            } else {
                read(pass);
            }
            if (pass != null) {
                show(pass);
            }
        } catch (InvalidOffsetException error) {
            startOver("its place in the log is gone");
        } catch (CompletionException fromSurveyor) {
            trouble(fromSurveyor.getCause() == null ? fromSurveyor : fromSurveyor.getCause());
        } catch (Throwable error) {
            // Records may have been polled and not taken in.
            dropPass();
            trouble(error);
            calmFrom = System.nanoTime() + CALM_NANOS;
        }
    }

    private void takeSurvey() {
        if (survey == null && System.nanoTime() - surveyDue >= 0) {
            survey = surveyor.survey();
        }
        CompletableFuture<Survey> answer = survey;
        if (answer == null || !answer.isDone()) {
            return;
        }
        survey = null;
        surveyDue = System.nanoTime() + SURVEY_NANOS;
        Survey found = answer.join();
        if (!isSameTopic(found.id())) {
            return;
        }
        if (pass == null) {
            pass = new Pass(clients.newConsumer(), found);
        }
        if (System.nanoTime() - calmFrom >= 0) {
            inOutage = false;
        }
        pass.follow(found);
        if (!replaying && pass.wasTrimmed()) {
            startOver("records have been deleted from its start");
        }
    }

    private void read(Pass current) {
        Duration wait = replaying && current.hasReplayed() ? Duration.ZERO : POLL;
        boolean mayHaveMissedRemovals = current.read(wait, decoder, this::change);
        if (mayHaveMissedRemovals && !secondTry) {
            boolean wasReplaying = replaying;
            startOver("it has been behind for longer than the topic's delete.retention.ms");
            secondTry = wasReplaying;
        } else if (mayHaveMissedRemovals && !warnedOfShortRetention) {
            // A table that starts afresh could do no better, and trying for ever would show no rows at all.
            warnedOfShortRetention = true;
            LOG.log(
                    Level.WARNING,
                    () -> "Reading topic '" + topic + "' takes longer than its delete.retention.ms, so its"
                            + " table may keep keys that were removed meanwhile. Raise that setting.");
        }
    }

    private void change(K key, @Nullable V value) {
        if (value == null && replaying) {
            unshown.remove(key);
        } else {
            unshown.put(key, value);
        }
    }

    private void show(Pass current) {
        Long lag = inOutage ? null : current.lag();
        Map<TopicPartition, Place> places = current.places();
        Waiters waiters = table.waiters();
        boolean rowsAreDue =
                replaying ? current.hasReplayed() : !places.equals(shownPlaces) || waiters.wantConfirmation();
        if (rowsAreDue) {
            long arrived = waiters.arrived();
            if (!isSameTopic(surveyor.topicId().join())) {
                return;
            }
            table.write(unshown, replaying, lag);
            unshown = new HashMap<>();
            replaying = false;
            secondTry = false;
            shownPlaces = places;
            waiters.advance(places, arrived);
        } else if (lag != null && !lag.equals(shownLag)) {
            table.write(new HashMap<>(), false, lag);
        }
        shownLag = lag;
    }

    private boolean isSameTopic(Uuid id) {
        boolean same = topicId == null || topicId.equals(id);
        topicId = id;
        if (!same) {
            startOver("it is a new topic of the same name");
            table.waiters()
                    .failConfirmed(new KafkaException("Topic '" + topic + "' was replaced before the record was read"));
        }
        return same;
    }

    private void startOver(String reason) {
        LOG.log(Level.WARNING, () -> "The table of topic '" + topic + "' reads it again from the start: " + reason);
        dropPass();
        survey = null;
        surveyDue = System.nanoTime();
    }

    private void dropPass() {
        Pass old = pass;
        pass = null;
        replaying = true;
        secondTry = false;
        unshown = new HashMap<>();
        table.waiters().forgetPlaces();
        if (old != null) {
            old.close();
        }
    }

    private void trouble(Throwable cause) {
        survey = null;
        if (cause instanceof TimeoutException) {
            surveyor.close();
        }
        secondTry = false;
        if (!inOutage && !table.isClosed()) {
            inOutage = true;
            shownLag = null;
            KafkaException error = new KafkaException(
                    "Cannot read topic '" + topic + "': " + describe(cause)
                            + ". Its table keeps its rows, and keeps trying.",
                    cause);
            table.failLag(error);
            table.report(error);
        }
        LockSupport.parkNanos(POLL.toNanos());
    }

    private static String describe(Throwable cause) {
        if (cause instanceof UnknownTopicOrPartitionException) {
            return "it does not exist";
        }
        return cause instanceof TimeoutException ? "the cluster does not answer" : cause.toString();
    }
}
