package dev.weir.examples.portfolio;

import java.util.List;
import java.util.UUID;

/** One request in the journal. Its ticks and then its trades are applied together, or not at all. */
record Entry(UUID id, List<Tick> ticks, List<Trade> trades) {
    static Entry of(List<Tick> ticks, List<Trade> trades) {
        return new Entry(UUID.randomUUID(), ticks, trades);
    }
}
