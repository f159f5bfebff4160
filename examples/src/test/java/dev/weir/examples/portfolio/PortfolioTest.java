package dev.weir.examples.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Frame;
import dev.weir.streams.MapPatch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;

class PortfolioTest {
    @AutoClose
    private final SignalGraph graph = SignalGraph.create();

    private final Portfolio portfolio = new Portfolio(graph);

    @Test
    void changesThatCancelOutEmitNothingWhateverTheirScale() {
        apply(List.of(tick("A", "2"), tick("B", "0.125")), List.of(new Trade("A", 5)));
        List<Snapshot> events = new ArrayList<>();
        ReactorSignals.toFlux(portfolio.snapshot()).subscribe(events::add);

        apply(List.of(), List.of(new Trade("B", 3), new Trade("B", -3)));
        apply(List.of(tick("A", "2.001"), tick("A", "2"), tick("B", "9")), List.of());
        assertThat(events).hasSize(1);

        apply(List.of(tick("A", "2.001")), List.of());
        apply(List.of(tick("A", "2")), List.of());
        assertThat(events).hasSize(3).last().isEqualTo(events.get(0));
    }

    @Test
    void cashMayBeSpentToTheLastUnit() {
        apply(List.of(tick("A", "0.5")), List.of(new Trade("A", 2_000_000)));

        assertThat(portfolio.snapshot().get().cash()).isEqualTo("0");
        assertThatThrownBy(() -> apply(List.of(), List.of(new Trade("A", 1)))).hasMessageContaining("cash is 0");
    }

    @Test
    void aPositionInSomethingFreeCannotOverflow() {
        apply(List.of(tick("A", "0")), List.of(new Trade("A", Trade.MAX_QUANTITY)));

        assertThatThrownBy(() -> apply(List.of(), List.of(new Trade("A", 1)))).hasMessageContaining("at most 10^15");
    }

    @Test
    void theSymbolLimitUndoesTheWholeRequestAndSparesKnownSymbols() {
        apply(ticks(Portfolio.MAX_SYMBOLS), List.of(new Trade("S0", 1)));

        assertThatThrownBy(() -> apply(List.of(tick("S0", "7"), tick("NEW", "1")), List.of()))
                .hasMessageContaining("100,000 symbols");
        assertThat(portfolio.snapshot().get().invested()).isEqualTo("1");

        apply(List.of(tick("S0", "8")), List.of());
        assertThat(portfolio.snapshot().get().invested()).isEqualTo("8");
    }

    @Test
    void aTickRecomputesAsMuchAmong5000PositionsAsAmong50() {
        assertThat(recomputedByOneTick(50)).isPositive().isEqualTo(recomputedByOneTick(5_000));
    }

    @Test
    void afterEveryFrameThePageHoldsTheTotalsAndTheFirstRowsOfTheSnapshot() {
        Map<Object, Object> page = new HashMap<>();
        Map<Object, Object> rows = new TreeMap<>();
        List<Frame> frames = new ArrayList<>();
        apply(ticks(400), List.of());
        ReactorSignals.frames(portfolio.page()).subscribe(frames::add);
        page.putAll(frames.remove(0).values());

        Random random = new Random(7);
        for (int step = 0; step < 2_000; step++) {
            String symbol = "S" + random.nextInt(400);
            try {
                apply(
                        List.of(tick(symbol, "1." + random.nextInt(1, 10))),
                        List.of(new Trade(symbol, step % 3 == 2 ? -1 : 1)));
            } catch (Refusal nothingToSell) {
                assertThat(frames).isEmpty();
            }
            assertThat(frames.size()).isLessThanOrEqualTo(1);
            for (Frame frame : frames) {
                page.putAll(frame.values());
                MapPatch<?, ?> patch = frame.patches().get("positions");
                if (patch != null) {
                    rows.keySet().removeAll(patch.removed());
                    rows.putAll(patch.updated());
                }
            }
            frames.clear();

            Snapshot whole = portfolio.snapshot().get();
            assertThat(page)
                    .isEqualTo(Map.of(
                            "cash",
                            whole.cash(),
                            "invested",
                            whole.invested(),
                            "total",
                            whole.total(),
                            "held",
                            whole.positions().size()));
            assertThat(List.copyOf(rows.values()))
                    .isEqualTo(whole.positions().stream()
                            .limit(Portfolio.PAGE_ROWS)
                            .toList());
        }
        assertThat((int) page.get("held")).isGreaterThan(Portfolio.PAGE_ROWS);
    }

    private long recomputedByOneTick(int positions) {
        List<Tick> ticks = ticks(positions);
        apply(ticks, ticks.stream().map(tick -> new Trade(tick.symbol(), 1)).toList());
        Disposable client = ReactorSignals.toFlux(portfolio.snapshot()).subscribe();
        long before = graph.stats().recomputed();
        apply(List.of(tick("S7", "2")), List.of());
        long after = graph.stats().recomputed();
        client.dispose();
        return after - before;
    }

    private void apply(List<Tick> ticks, List<Trade> trades) {
        graph.transaction(() -> portfolio.apply(Entry.of(ticks, trades)));
    }

    private static List<Tick> ticks(int symbols) {
        return IntStream.range(0, symbols).mapToObj(i -> tick("S" + i, "1")).toList();
    }

    private static Tick tick(String symbol, String price) {
        return new Tick(symbol, new BigDecimal(price));
    }
}
