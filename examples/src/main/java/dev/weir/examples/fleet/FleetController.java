package dev.weir.examples.fleet;

import dev.weir.SignalGraph;
import dev.weir.spring.AtMostEvery;
import dev.weir.streams.SignalView;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** The routes. The view is its current value as JSON, or a stream of frames that hold what changed. */
@RestController
final class FleetController {
    record About(Settings.FeedKind feed, int devices, List<String> regions) {}

    private final SignalView view;
    private final Switches switches;
    private final About about;

    FleetController(SignalGraph graph, Census census, Switches switches, Simulator simulator, Settings settings) {
        this.view = Fleet.view(graph, census, Sites::name)
                .with("silenced", switches.silenced())
                .with("rate", simulator.rate());
        this.switches = switches;
        this.about = new About(settings.feed(), settings.devices(), Sites.REGIONS);
    }

    // sample: route
    @GetMapping("/api/fleet")
    @AtMostEvery("100ms")
    SignalView fleet() {
        return view;
    }
    // end sample

    @GetMapping("/api/settings")
    About settings() {
        return about;
    }

    @PutMapping("/api/silenced/{region}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> silence(@PathVariable String region) {
        return switches.set(known(region), true);
    }

    @DeleteMapping("/api/silenced/{region}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> resume(@PathVariable String region) {
        return switches.set(known(region), false);
    }

    private static String known(String region) {
        if (!Sites.REGIONS.contains(region)) {
            throw new ResponseStatusException(
                    HttpStatus.NOT_FOUND,
                    "There is no region '" + region + "'. The regions are " + Sites.REGIONS + ".");
        }
        return region;
    }
}
