package dev.weir.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.benchmarks.shapes.Library;
import dev.weir.benchmarks.shapes.Shape;
import dev.weir.benchmarks.threads.Route;
import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class ReportTest {
    @Test
    void weirIsJudgedAgainstTheFasterOfReactorAndRxJava() {
        assertThat(Report.tables(chain(250, 100, 400))).contains("| 2.5 | 2.5 | yes |");
        assertThat(Report.tables(chain(251, 400, 100))).contains("| 2.51 | 2.5 | **no** |");
    }

    @Test
    void aShapeWithoutBothPeersGetsNoVerdict() {
        Results results = new Results(Map.of(Case.shape(Shape.CHAIN, Library.WEIR), score(1_234)), Double.NaN);

        assertThat(Report.tables(results))
                .contains("| Chain of 50 maps | 1,230 ±10% (3) | – | – | – | – | 2.5 | – |")
                .doesNotContain("Diamond", "## Memory");
    }

    @Test
    void contentionIsMetOnlyByAHigherThroughput() {
        Map<Case, Score> scores =
                Map.of(Case.writers(Route.SET, 2), score(100), Case.writers(Route.PROCESSOR, 2), score(50));

        assertThat(Report.tables(new Results(scores, Double.NaN)))
                .contains("| 2 | 10 (3) | 20 (3) | 0.5 | at least 1 | **no** |");
    }

    @Test
    void aFullRunHasEveryCaseThatTheTablesAskFor() {
        Map<Case, Score> scores = Case.all().stream().collect(Collectors.toMap(c -> c, c -> score(100)));

        assertThat(Report.tables(new Results(scores, 400)))
                .contains("## Readers")
                .doesNotContain("| – ");
    }

    @Test
    void theChartIsWellFormedAndItsBarsAreInProportion() throws Exception {
        String svg = Chart.svg(chain(100, 200, 400));

        Document parsed = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
        assertThat(parsed.getDocumentElement().getTextContent()).contains("Chain of 50 maps");
        assertThat(svg).containsSubsequence("width=\"40\"", "width=\"80\"", "width=\"160\"");
    }

    private static Results chain(double weir, double reactor, double rxJava) {
        return new Results(
                Map.of(
                        Case.shape(Shape.CHAIN, Library.WEIR), score(weir),
                        Case.shape(Shape.CHAIN, Library.REACTOR), score(reactor),
                        Case.shape(Shape.CHAIN, Library.RXJAVA), score(rxJava),
                        Case.shape(Shape.CHAIN, Library.JAVAFX), score(1)),
                Double.NaN);
    }

    private static Score score(double nanos) {
        return new Score(
                nanos,
                nanos / 10,
                Map.of(
                        "writes", 10.0,
                        "deliveries", 30.0,
                        "gc.alloc.rate.norm", 16.0,
                        "nodesBuilt", 1.0,
                        "buildNanos", nanos,
                        "firstReadNanos", nanos,
                        "observeNanos", nanos,
                        "updateNanos", nanos,
                        "closeNanos", nanos));
    }
}
