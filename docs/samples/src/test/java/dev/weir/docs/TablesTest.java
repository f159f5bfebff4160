package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.Observation;
import dev.weir.Ranking;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import dev.weir.streams.MapPatch;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import reactor.test.publisher.TestPublisher;

/** The samples of docs/tables.md. */
class TablesTest extends Samples {
    @Test
    void aLeaderboardShowsAPlayersRank() {
        // sample: leaderboard
        WritableSignalMap<String, Integer> scores = graph.signalMap();
        Ranking<String, Integer> board = scores.sorted(Comparator.reverseOrder());
        Observation<List<Map.Entry<String, Integer>>> podium = graph.observe(board.top(2));
        Observation<OptionalInt> mine = graph.observe(board.rankOf("cleo"));

        scores.putAll(Map.of("ada", 70, "bo", 90, "cleo", 50));
        scores.compute("cleo", (player, score) -> score + 30);

        assertThat(podium.value()).containsExactly(Map.entry("bo", 90), Map.entry("cleo", 80));
        assertThat(mine.value()).hasValue(1); // positions count from 0
        // end sample
    }

    @Test
    void revenueFollowsOrdersAndCustomers() {
        // sample: revenue
        record Order(int customer, long cents) {}
        record Sale(String customer, long cents) {}

        WritableSignalMap<Integer, String> names = graph.signalMap();
        WritableSignalMap<String, Order> orders = graph.signalMap();
        SignalMap<String, Long> revenue = orders.join(
                        names, Order::customer, (order, name) -> new Sale(name, order.cents()))
                .groupBy((id, sale) -> sale.customer())
                .aggregate(Aggregate.summingLong(Sale::cents));

        names.putAll(Map.of(1, "Acme", 2, "Bolt"));
        orders.putAll(Map.of("a", new Order(1, 500), "b", new Order(1, 250), "c", new Order(2, 100)));
        assertThat(revenue.snapshot().get()).isEqualTo(Map.of("Acme", 750L, "Bolt", 100L));
        // end sample

        // sample: patches
        TestSubscriber<MapPatch<String, Long>> client =
                RxSignals.patches(revenue).test(1); // the whole map

        orders.put("a", new Order(1, 600));
        orders.put("a", new Order(1, 700));
        orders.remove("c");
        client.request(1);

        MapPatch<String, Long> patch = client.values().get(1);
        assertThat(patch.updated()).isEqualTo(Map.of("Acme", 950L));
        assertThat(patch.removed()).containsExactly("Bolt");
        // end sample
    }

    @Test
    void aKeysFunctionReadsASignal() {
        WritableSignalMap<String, Integer> scores = graph.signalMap();
        scores.putAll(Map.of("ada", 70, "bo", 90));
        // sample: reading
        WritableSignal<Integer> pass = graph.signal(60);
        Signal<Integer> passed =
                scores.filter((player, score) -> score >= pass.get()).size();
        // end sample

        assertThat(passed.get()).isEqualTo(2);
        pass.set(80);
        assertThat(passed.get()).isEqualTo(1);
    }

    @Test
    void eachKeyOwnsAStream() {
        Map<String, TestPublisher<Integer>> markets =
                Map.of("ACME", TestPublisher.create(), "BOLT", TestPublisher.create());
        // sample: bindEach
        WritableSignalMap<String, Integer> held = graph.signalMap();
        SignalMap<String, Integer> worth = held.bindEach((symbol, shares) ->
                ReactorSignals.toSignal(graph, markets.get(symbol)).combine(shares, (price, n) -> price * n));
        Observation<Long> total = graph.observe(worth.ready().aggregate(Aggregate.summingLong(value -> value)));

        held.put("ACME", 10); // subscribes to ACME
        held.put("ACME", 20); // keeps that subscription
        // end sample
        held.put("BOLT", 1);
        markets.get("ACME").next(3);
        assertThat(total.value()).isEqualTo(60);
        // sample: bindEach
        held.remove("ACME"); // cancels it
        // end sample

        markets.get("ACME").assertCancelled();
    }
}
