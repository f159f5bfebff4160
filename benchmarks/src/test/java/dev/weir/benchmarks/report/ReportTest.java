package dev.weir.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.benchmarks.computeds.Contest;
import dev.weir.benchmarks.computeds.Workload;
import dev.weir.benchmarks.shapes.Library;
import dev.weir.benchmarks.shapes.Shape;
import dev.weir.benchmarks.threads.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class ReportTest {
    private static final Path PAGE = Path.of("../docs/performance.md");

    @Test
    void weirIsComparedWithTheFasterOfReactorAndRxJava() {
        assertThat(Report.tables(chain(250, 100, 400))).contains("(3) | 2.5 |");
        assertThat(Report.tables(chain(251, 400, 100))).contains("(3) | 2.51 |");
    }

    @Test
    void aShapeWithoutBothPeersGetsNoRatio() {
        Results results =
                new Results(Map.of(Case.shape(Shape.CHAIN, Library.WEIR), score(1_234)), new Contest(), Double.NaN);

        assertThat(Report.tables(results))
                .contains("| Chain of 50 maps | 1,230 ±10% (3) | – | – | – | – |\n")
                .doesNotContain("Diamond", "## Memory");
    }

    @Test
    void contentionComparesRates() {
        Map<Case, Score> scores =
                Map.of(Case.writers(Route.SET, 2), score(100), Case.writers(Route.PROCESSOR, 2), score(50));

        assertThat(Report.tables(new Results(scores, new Contest(), Double.NaN)))
                .contains("| 2 | 10 (3) | 20 (3) | 0.5 |");
    }

    @Test
    void aFullRunHasEveryCaseThatTheTablesAskFor() throws IOException {
        assertThat(Report.tables(fullRun())).contains("## Readers").doesNotContain("| – ");
    }

    @Test
    void computedsAreComparedByTheirMedianRoundsAndSummedUpByTheGeometricMean() throws IOException {
        assertThat(Report.tables(fullRun()))
                .contains("| Chain of 50 | 1,020 | 1 | 1,020 |", "| Diamond of 5 | 1 | 1 | 1 |")
                .contains("| Geometric mean |  |  | 2 |");
    }

    @Test
    void theManualHasAPlaceForEveryTableOfAFullRun() throws IOException {
        String report = Report.tables(fullRun());

        String page = Publish.fill(Files.readString(PAGE), report);

        assertThat(page.lines().toList())
                .containsAll(report.lines().filter(line -> line.startsWith("|")).toList());
        assertThat(Publish.fill(page, report)).isEqualTo(page);
    }

    @Test
    void aPartialRunIsNotPublished() throws IOException {
        String page = Files.readString(PAGE);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Publish.fill(page, Report.tables(chain(1, 2, 3))))
                .withMessageContaining("Readers");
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

    private static Results fullRun() throws IOException {
        String even = Arrays.stream(Workload.values())
                .map(workload -> workload.id() + " 1/1 1 1 1\n")
                .collect(Collectors.joining());
        Contest computeds = new Contest();
        computeds.add(even.replace("chain 1/1 1 1 1", "chain 1/1 9000 1 1024"), even);
        return new Results(Case.all().stream().collect(Collectors.toMap(c -> c, c -> score(100))), computeds, 400);
    }

    private static Results chain(double weir, double reactor, double rxJava) {
        return new Results(
                Map.of(
                        Case.shape(Shape.CHAIN, Library.WEIR), score(weir),
                        Case.shape(Shape.CHAIN, Library.REACTOR), score(reactor),
                        Case.shape(Shape.CHAIN, Library.RXJAVA), score(rxJava),
                        Case.shape(Shape.CHAIN, Library.JAVAFX), score(1)),
                new Contest(),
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
