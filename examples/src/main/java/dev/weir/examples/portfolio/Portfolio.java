package dev.weir.examples.portfolio;

import static dev.weir.Aggregate.summingDecimal;
import static dev.weir.Aggregate.top;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.SignalView;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Cash, prices and holdings, and all that is derived from them. A tick costs the same however many positions exist. */
@Component
final class Portfolio {
    static final int MAX_SYMBOLS = 100_000;
    static final int PAGE_ROWS = 200;

    private final WritableSignal<BigDecimal> cash;
    private final WritableSignalMap<String, BigDecimal> prices;
    private final WritableSignalMap<String, Holding> holdings;
    private final Signal<Snapshot> snapshot;
    private final SignalView page;
    private final Signal<Integer> symbols;

    Portfolio(SignalGraph graph) {
        // sample: signals
        cash = graph.signal(new BigDecimal("1000000"));
        prices = graph.signalMap();
        holdings = graph.signalMap();

        SignalMap<String, Position> positions = holdings.join(prices, Holding::symbol, Position::of);
        Signal<BigDecimal> invested =
                positions.aggregate(summingDecimal(Position::value)).map(Money::of);
        Signal<BigDecimal> total = cash.combine(invested, (c, i) -> Money.of(c.add(i)));
        // end sample

        Signal<List<Position>> all = positions
                .sorted(comparing(Position::symbol))
                .top(MAX_SYMBOLS)
                .map(rows -> rows.stream().map(Map.Entry::getValue).toList());
        snapshot = graph.computed(() -> new Snapshot(cash.get(), invested.get(), total.get(), all.get()));

        // sample: page
        Signal<List<Holding>> first = holdings.aggregate(top(PAGE_ROWS, comparing(Holding::symbol)));
        WritableSignalMap<String, Holding> shown = graph.signalMap();
        graph.effect(() -> shown.setAll(first.get().stream().collect(toMap(Holding::symbol, h -> h))));

        page = SignalView.of(graph)
                .with("cash", cash)
                .with("invested", invested)
                .with("total", total)
                .with("held", holdings.size())
                .with("positions", shown.join(prices, Holding::symbol, Position::of));
        // end sample

        symbols = prices.size();
    }

    /** Every position, as one value. */
    Signal<Snapshot> snapshot() {
        return snapshot;
    }

    /** The totals, and the first positions by symbol. */
    SignalView page() {
        return page;
    }

    /** Call this in a transaction: it may throw a {@link Refusal} after some of its writes. */
    void apply(Entry entry) {
        entry.ticks().forEach(tick -> prices.put(tick.symbol(), tick.price()));
        if (symbols.get() > MAX_SYMBOLS) {
            throw Refusal.tooLarge("The portfolio can price at most 100,000 symbols in all.");
        }
        entry.trades().forEach(trade -> trade(trade.symbol(), trade.quantity()));
    }

    private void trade(String symbol, long quantity) {
        BigDecimal price = prices.at(symbol)
                .get()
                .orElseThrow(() -> Refusal.conflict(symbol + " has no price yet. Post a tick for it first."));
        BigDecimal cost = Money.of(price.multiply(BigDecimal.valueOf(quantity)));
        long held = holdings.at(symbol).get().map(Holding::quantity).orElse(0L);
        long after = held + quantity;

        if (after < 0) {
            throw Refusal.conflict("Cannot sell %s %s: the position is %s.".formatted(-quantity, symbol, held));
        }
        if (cost.compareTo(cash.get()) > 0) {
            throw Refusal.conflict("Cannot buy %s %s: that costs %s, and cash is %s."
                    .formatted(quantity, symbol, Money.format(cost), Money.format(cash.get())));
        }
        if (after > Trade.MAX_QUANTITY) {
            throw Refusal.conflict("Cannot buy %s %s: a position is at most 10^15.".formatted(quantity, symbol));
        }

        cash.update(before -> Money.of(before.subtract(cost)));
        if (after == 0) {
            holdings.remove(symbol);
        } else {
            holdings.put(symbol, new Holding(symbol, after));
        }
    }
}
