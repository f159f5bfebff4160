package dev.weir.examples.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.examples.portfolio.PortfolioApplication;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.springframework.boot.SpringApplication;

/** The portfolio server in a JVM of its own, so that its heap holds nothing of the clients'. */
final class ServerProcess implements AutoCloseable {
    private static final String ANSWER = "answer ";

    private final Process process;
    private final BufferedReader output;
    final int port;

    ServerProcess() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        process = new ProcessBuilder(
                        java, "-Xmx256m", "-cp", System.getProperty("java.class.path"), ServerProcess.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        output = process.inputReader(UTF_8);
        port = (int) nextAnswer();
    }

    /** The child: prints its port, then its heap for each byte of input, and stops when the input ends. */
    public static void main(String[] args) throws IOException {
        var answers = System.out;
        System.setOut(System.err);
        try (var server =
                SpringApplication.run(PortfolioApplication.class, "--server.port=0", "--portfolio.feed=none")) {
            answers.println(ANSWER + server.getEnvironment().getProperty("local.server.port"));
            while (System.in.read() >= 0) {
                ManagementFactory.getMemoryMXBean().gc();
                answers.println(ANSWER
                        + ManagementFactory.getMemoryMXBean()
                                .getHeapMemoryUsage()
                                .getUsed());
            }
        }
    }

    /** Megabytes in use after a full collection. */
    double heap() throws IOException {
        process.getOutputStream().write('?');
        process.getOutputStream().flush();
        return nextAnswer() / (1024.0 * 1024);
    }

    private long nextAnswer() throws IOException {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith(ANSWER)) {
                return Long.parseLong(line.substring(ANSWER.length()));
            }
        }
        throw new IOException("The server has stopped");
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
