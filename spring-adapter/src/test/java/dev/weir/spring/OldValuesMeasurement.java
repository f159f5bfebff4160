package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

/** Prints the table in docs/spring.md. Its name keeps it out of the ordinary test run. */
@Tag("webflux")
class OldValuesMeasurement {

    @RegisterExtension
    static final Server server = new Server(PlainFlux.class).with("weir.graph.debug=false");

    @RestController
    static class PlainFlux {

        private final Routes routes;

        PlainFlux(Routes routes) {
            this.routes = routes;
        }

        @GetMapping("/flux/{id}")
        Flux<String> flux(@PathVariable int id) {
            return ReactorSignals.toFlux(routes.<Signal<String>>find(id));
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 100000", "1000, 20000", "10000, 2000", "100000, 500"})
    void returningTheSignalQueuesFewerThanReturningItsFlux(int bytesEach, int values) throws IOException {
        int narrow = OldValues.count(server, "/controller/", values, bytesEach, 4096);
        int signal = OldValues.count(server, "/controller/", values, bytesEach, 0);
        int flux = OldValues.count(server, "/flux/", values, bytesEach, 0);

        System.out.printf("| %,d bytes | %,d | %,d | %,d |%n", bytesEach, narrow, signal, flux);
        assertThat(signal).isLessThan(flux);
    }
}
