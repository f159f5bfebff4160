package dev.weir.examples.portfolio;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;

/** Opens some positions, then moves their made-up prices on a seeded random walk. */
final class SimulatedMarket implements AutoCloseable {
    private static final class Stock {
        final Trade opening;
        final double openingPrice;
        double drift;

        Stock(String symbol, long quantity, double openingPrice) {
            this.opening = new Trade(symbol, quantity);
            this.openingPrice = openingPrice;
        }

        Tick tick() {
            BigDecimal price = BigDecimal.valueOf(openingPrice * Math.exp(drift));
            return new Tick(opening.symbol(), Money.of(price.setScale(2, RoundingMode.HALF_EVEN)));
        }
    }

    private final List<Stock> stocks = List.of(
            new Stock("ACME", 1200, 101.25),
            new Stock("BOLT", 2500, 38.40),
            new Stock("CASK", 300, 412.10),
            new Stock("DUNE", 4000, 17.85),
            new Stock("EDDY", 650, 226.70),
            new Stock("FERN", 900, 64.30));
    private final Random random = new Random(42);
    private final Disposable walk;

    SimulatedMarket(Ledger ledger) {
        List<Tick> prices = stocks.stream().map(Stock::tick).toList();
        List<Trade> positions = stocks.stream().map(stock -> stock.opening).toList();
        ledger.submit(Entry.of(prices, positions)).block();

        walk = Flux.interval(Duration.ofMillis(100))
                .onBackpressureDrop()
                .concatMap(beat ->
                        ledger.submit(Entry.of(List.of(step()), List.of())).onErrorComplete(Refusal.class))
                .subscribe();
    }

    private Tick step() {
        Stock stock = stocks.get(random.nextInt(stocks.size()));
        // The slight pull toward the opening price keeps it plausible however long the server runs.
        stock.drift = stock.drift * 0.999 + random.nextGaussian() * 0.001;
        return stock.tick();
    }

    @Override
    public void close() {
        walk.dispose();
    }
}
