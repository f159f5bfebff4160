package dev.weir.examples.portfolio;

import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import java.math.BigDecimal;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Cash, prices and holdings, and all that is derived from them. A tick costs the same however many positions exist. */
@Component
final class Portfolio {
    static final int MAX_SYMBOLS = 100_000;

    private final WritableSignal<BigDecimal> cash;
    private final WritableSignalMap<String, BigDecimal> prices;
    private final WritableSignalMap<String, Long> holdings;
    private final Signal<Snapshot> snapshot;
    private final Signal<Integer> symbols;

    /** Kept so that the count stays observed: an unobserved fold would go over every symbol when it is read. */
    @SuppressWarnings("unused")
    private final Observation<Integer> symbolsObserved;

    Portfolio(SignalGraph graph) {
        // sample: signals
        cash = graph.signal(new BigDecimal("1000000"));
        prices = graph.signalMap();
        holdings = graph.signalMap();

        SignalMap<String, Position> positions = holdings.mapValues((symbol, quantity) ->
                Position.of(symbol, quantity, prices.at(symbol).get().orElseThrow()));
        Signal<BigDecimal> invested =
                positions.fold(BigDecimal.ZERO, (sum, p) -> sum.add(p.value()), (sum, p) -> sum.subtract(p.value()));
        Signal<Map<String, Position>> held = positions.snapshot();
        snapshot = graph.computed(
                () -> Snapshot.of(cash.get(), invested.get(), held.get().values()));
        // end sample

        symbols = prices.fold(0, (count, price) -> count + 1, (count, price) -> count - 1);
        symbolsObserved = graph.observe(symbols);
    }

    Signal<Snapshot> snapshot() {
        return snapshot;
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
        long held = holdings.at(symbol).get().orElse(0L);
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
            holdings.put(symbol, after);
        }
    }
}
