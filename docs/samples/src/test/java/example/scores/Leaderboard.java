package example.scores;

import static java.util.Comparator.reverseOrder;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

// sample: controller
@RestController
class Leaderboard {
    private final Signal<List<Map.Entry<String, Integer>>> topTen;

    Leaderboard(SignalGraph graph, Flux<Score> events) {
        WritableSignalMap<String, Integer> scores = graph.signalMap();
        ReactorSignals.feed(graph, events, score -> scores.put(score.player(), score.points()));
        topTen = scores.sorted(reverseOrder()).top(10);
    }

    @GetMapping("/top") // JSON, or an event stream that sends only when the ten change
    Signal<List<Map.Entry<String, Integer>>> top() {
        return topTen;
    }
}
// end sample
