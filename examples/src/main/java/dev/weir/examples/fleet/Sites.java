package dev.weir.examples.fleet;

import java.time.Duration;
import java.util.List;
import reactor.core.publisher.Mono;

/** The made-up places where the devices stand. */
final class Sites {
    static final List<String> REGIONS =
            List.of("us-east", "eu-west", "ap-south", "us-west", "eu-north", "ap-east", "sa-east", "af-south");

    private static final List<String> PLACES = List.of(
            "Alder", "Basalt", "Cedar", "Dune", "Elm", "Fern", "Granite", "Heron", "Iris", "Juniper", "Kestrel",
            "Larch", "Marsh", "Nettle", "Osprey", "Pine", "Quartz", "Rowan", "Slate");
    private static final List<String> KINDS =
            List.of("Quay", "Mill", "Depot", "Works", "Yard", "Plant", "Wharf", "Foundry", "Dam", "Hub", "Mine");
    static final int COUNT = PLACES.size() * KINDS.size();

    private Sites() {}

    /** The earlier regions have more sites. */
    static String region(int site) {
        double place = (double) site / COUNT;
        return REGIONS.get((int) (REGIONS.size() * (place + place * place) / 2));
    }

    /** Stands for a call to a database or to another service. */
    static Mono<String> name(int site) {
        String name = PLACES.get(site % PLACES.size()) + " " + KINDS.get(site % KINDS.size());
        return Mono.just(name).delayElement(Duration.ofMillis(50));
    }
}
