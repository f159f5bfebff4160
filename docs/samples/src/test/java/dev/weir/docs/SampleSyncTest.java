package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SampleSyncTest {
    @TempDir
    Path root;

    @BeforeEach
    void writeASource() throws IOException {
        Path folder = Files.createDirectories(root.resolve("m/src/test/java"));
        Files.write(
                folder.resolve("A.java"),
                List.of(
                        "class A {",
                        "    // sample: two-parts",
                        "    int a;",
                        "    // end sample",
                        "    int hidden;",
                        "        // sample: two-parts",
                        "        int b;",
                        "        // end sample",
                        "    // sample: open",
                        "}"));
        Files.writeString(root.resolve("Loose.java"), "class Loose {}");
    }

    @ParameterizedTest
    @MethodSource("dev.weir.docs.Repository#pages")
    void everyPageShowsWhatItsSourcesSay(Path page) throws IOException {
        assertThat(Files.readAllLines(page))
                .as("%s, which 'java docs/samples/src/main/java/dev/weir/docs/SampleSync.java' updates", page)
                .containsExactlyElementsOf(new SampleSync(Repository.ROOT).fill(page));
    }

    @Test
    void theSearchForPagesFindsTheManual() throws IOException {
        assertThat(Repository.pages()).contains(Repository.ROOT.resolve("README.md"));
    }

    @Test
    void anOutdatedBlockIsReplacedByThePartsOfItsRegion() throws IOException {
        String tie = "<!-- sample: m/src/test/java/A.java#two-parts -->";

        assertThat(fill(tie, "```java", "int old;", "```", "Text"))
                .containsExactly(tie, "```java", "int a;", "", "int b;", "```", "Text");
    }

    @Test
    void aWholeFileLosesOnlyItsMarkers() throws IOException {
        String tie = "<!-- sample: m/src/test/java/A.java -->";

        assertThat(fill(tie, "```java", "```"))
                .containsExactly(
                        tie, "```java", "class A {", "    int a;", "    int hidden;", "        int b;", "}", "```");
    }

    @Test
    void aJavaBlockQuotedInsideAnotherBlockIsLeftAlone() throws IOException {
        String[] page = {"````text", "```java", "int a;", "```", "````"};

        assertThat(fill(page)).containsExactly(page);
    }

    @ParameterizedTest
    @CsvSource({
        "Just text, tied to no source",
        "<!-- sample: m/src/test/java/B.java -->, not a source file",
        "<!-- sample: Loose.java -->, not a source file",
        "<!-- sample: m/src/test/java/A.java#other -->, missing or empty",
        "<!-- sample: m/src/test/java/A.java#open -->, has no"
    })
    void aBrokenTieIsReportedWithItsLine(String tie, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fill(tie, "```java", "```"))
                .withMessageContainingAll("page.md:2", cause);
    }

    private List<String> fill(String... lines) throws IOException {
        return new SampleSync(root).fill(Files.write(root.resolve("page.md"), List.of(lines)));
    }
}
