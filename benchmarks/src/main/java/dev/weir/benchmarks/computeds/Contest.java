package dev.weir.benchmarks.computeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rounds of Weir and of alien-signals, from processes that take turns. Their effects must have seen the same. */
public final class Contest {
    private final Map<Workload, String> tallies = new EnumMap<>(Workload.class);
    private final Map<Workload, List<Double>> weir = new EnumMap<>(Workload.class);
    private final Map<Workload, List<Double>> peer = new EnumMap<>(Workload.class);

    /**
     * Starts each library so many times.
     *
     * @param peerScript {@code rounds.js}, in a folder where its package is installed
     * @throws IOException if a process fails, or the two disagree
     */
    public static Contest run(Path peerScript, int forks) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Contest contest = new Contest();
        for (int fork = 0; fork < forks; fork++) {
            contest.add(
                    outputOf(java, "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-cp", classPath, Rounds.class.getName()),
                    outputOf("node", peerScript.toString()));
        }
        return contest;
    }

    /** Takes in what one process of each printed. */
    public void add(String weirOutput, String peerOutput) throws IOException {
        read(weirOutput, weir);
        read(peerOutput, peer);
    }

    /** Nanoseconds an operation in Weir's median round, or NaN. */
    public double weir(Workload workload) {
        return median(weir.getOrDefault(workload, List.of()));
    }

    /** The same for alien-signals. */
    public double peer(Workload workload) {
        return median(peer.getOrDefault(workload, List.of()));
    }

    private void read(String output, Map<Workload, List<Double>> rounds) throws IOException {
        for (String line : output.lines().toList()) {
            String[] words = line.split(" ", -1);
            Workload workload = Workload.valueOf(words[0].toUpperCase(Locale.ROOT));
            String first = tallies.putIfAbsent(workload, words[1]);
            if (first != null && !first.equals(words[1])) {
                throw new IOException("The libraries disagree on " + workload.id() + ": the runs and the sum of its"
                        + " effects are " + first + " and " + words[1] + ".");
            }
            List<Double> times = rounds.computeIfAbsent(workload, unused -> new ArrayList<>());
            Arrays.stream(words).skip(2).map(Double::valueOf).forEach(times::add);
        }
    }

    private static double median(List<Double> times) {
        return times.isEmpty() ? Double.NaN : times.stream().sorted().toList().get(times.size() / 2);
    }

    private static String outputOf(String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.onExit().join().exitValue();
        if (status != 0) {
            throw new IOException(command[0] + " ended with status " + status + ".");
        }
        return output;
    }
}
