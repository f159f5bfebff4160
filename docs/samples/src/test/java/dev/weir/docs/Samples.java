package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;

/** Gives the samples of a page the {@code graph} that they speak of, and fails one that leaves an error with it. */
abstract class Samples {
    private final List<Throwable> reported = new CopyOnWriteArrayList<>();
    final SignalGraph graph =
            SignalGraph.builder().errorHandler(reported::add).debug().build();

    @AfterEach
    void nothingWasReported() {
        graph.close();
        assertThat(reported).isEmpty();
    }

    static String outputOf(Runnable program) {
        PrintStream console = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        try {
            program.run();
        } finally {
            System.setOut(console);
        }
        return output.toString(StandardCharsets.UTF_8);
    }

    /** Asserts that the page has a block with exactly this text. */
    static void assertShown(String page, String text) throws IOException {
        String lines = String.join("\n", Files.readAllLines(Repository.ROOT.resolve(page)));
        assertThat(lines).contains("```text\n" + String.join("\n", text.lines().toList()) + "\n```");
    }
}
