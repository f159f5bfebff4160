package dev.weir.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.boot.SpringApplication;

/** An example in a JVM of its own, with a heap of 256 MB that holds nothing of the clients'. */
public final class ServerProcess implements AutoCloseable {
    private static final String ANSWER = "answer ";

    private final Process process;
    private final BufferedReader output;
    public final int port;

    public ServerProcess(Class<?> main) throws IOException {
        this(System.getProperty("java.class.path"), main);
    }

    public ServerProcess(String classPath, Class<?> main, String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-cp", classPath));
        command.addAll(List.of(ServerProcess.class.getName(), main.getName(), "--server.port=0"));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        output = process.inputReader(UTF_8);
        port = (int) nextAnswer();
    }

    /** The child: prints its port, then its heap for each byte of input, and stops when the input ends. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        var answers = System.out;
        System.setOut(System.err);
        try (var server = SpringApplication.run(Class.forName(args[0]), Arrays.copyOfRange(args, 1, args.length))) {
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
    public double heap() throws IOException {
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
