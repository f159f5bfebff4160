package dev.weir.examples.console;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.ConnectableFlux;
import reactor.core.publisher.Flux;

/**
 * One price splits into a cost and a fee, which meet again in a bill. {@code combineLatest} emits as soon as either
 * branch has moved, so it pairs each new cost with the fee of the price before. Weir waits for both.
 */
public final class Diamond {
    private static final BigDecimal SHARES = new BigDecimal("100");
    private static final BigDecimal FEE_RATE = new BigDecimal("0.01");

    private Diamond() {}

    /** Prints how many wrong bills each version emits for the same 1,000 prices. */
    public static void main(String[] args) {
        ConnectableFlux<BigDecimal> prices = Flux.range(10_000, 1_000)
                .map(cents -> BigDecimal.valueOf(cents, 2))
                .publish();
        try (SignalGraph graph = SignalGraph.create()) {
            print("combineLatest", withCombineLatest(prices));
            print("Weir", withWeir(graph, prices));
            prices.connect();
        }
    }

    /** The diamond in plain Reactor. It subscribes to the prices twice. */
    public static Flux<Bill> withCombineLatest(Flux<BigDecimal> prices) {
        return Flux.combineLatest(prices.map(Diamond::cost), prices.map(Diamond::fee), Bill::new);
    }

    /** The diamond in Weir. It subscribes to the prices once, and ends when the graph closes. */
    public static Flux<Bill> withWeir(SignalGraph graph, Flux<BigDecimal> prices) {
        Signal<BigDecimal> price = ReactorSignals.toSignal(graph, prices);
        return ReactorSignals.toFlux(price.map(Diamond::cost).combine(price.map(Diamond::fee), Bill::new));
    }

    private static BigDecimal cost(BigDecimal price) {
        return price.multiply(SHARES);
    }

    private static BigDecimal fee(BigDecimal price) {
        return cost(price).multiply(FEE_RATE);
    }

    private static void print(String name, Flux<Bill> bills) {
        bills.reduce(Tally.NONE, Tally::plus)
                .subscribe(tally ->
                        System.out.println(name + ": " + tally.totals() + " totals, " + tally.wrong() + " wrong"));
    }

    /** The cost of 100 shares, and a fee that should be 1% of it. */
    public record Bill(BigDecimal cost, BigDecimal fee) {
        boolean addsUp() {
            return fee.compareTo(cost.multiply(FEE_RATE)) == 0;
        }
    }

    /** How many bills were emitted, how many of them did not add up, and the latest of those. */
    public record Tally(long totals, long wrong, @Nullable Bill lastWrong) {
        /** No bills yet. */
        public static final Tally NONE = new Tally(0, 0, null);

        /** Checks and counts one more bill. */
        public Tally plus(Bill bill) {
            return bill.addsUp() ? new Tally(totals + 1, wrong, lastWrong) : new Tally(totals + 1, wrong + 1, bill);
        }
    }
}
