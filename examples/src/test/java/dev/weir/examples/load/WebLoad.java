package dev.weir.examples.load;

import dev.weir.examples.ServerProcess;
import dev.weir.examples.portfolio.PortfolioApplication;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.awaitility.Awaitility;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

/**
 * Many clients of the portfolio's view under a flood of ticks, on WebFlux and then on Spring MVC:
 * {@code mvn -q -Pweb-load -pl examples -am test-compile}.
 *
 * <p>One writer posts requests of 1,000 ticks back to back, for symbols drawn from all the positions. The last tick of each sets the price of CLOCK to the
 * request's number. A request has reached a client once that client reads this number or a later one, so a request
 * that was merged into a later frame counts with its whole wait.
 */
public final class WebLoad {
    private static final int TICKS_PER_REQUEST = 1_000;
    private static final int POSITIONS = 50_000;
    private static final Pattern MVC_JARS = Pattern.compile("tomcat-embed|boot-tomcat|webmvc|boot-servlet");
    private static final String CLOCK_PRICE = "\"symbol\":\"CLOCK\",\"quantity\":1,\"price\":";

    private final HttpClient http;
    private final List<String> bodies = bodies();
    private final Map<Integer, Long> measuredSendTimes = new ConcurrentHashMap<>();
    private final Histogram micros =
            new ConcurrentHistogram(Duration.ofMinutes(10).toMillis() * 1000, 3);
    private final LongAdder frames = new LongAdder();
    private final LongAdder bytes = new LongAdder();
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private int requests;

    private WebLoad(int port, int clients) {
        http = HttpClient.create(ConnectionProvider.create("load", clients + 1))
                .host("127.0.0.1")
                .port(port);
    }

    public static void main(String[] args) throws IOException {
        int clients = Integer.parseInt(args[0]);
        int seconds = Integer.parseInt(args[1]);
        if (clients < 1 || seconds < 1) {
            throw new IllegalArgumentException("load.clients and load.seconds must be at least 1");
        }
        LoggingSystem.get(WebLoad.class.getClassLoader()).setLogLevel(null, LogLevel.WARN);
        Map<String, Double> webFlux = measure("reactive", clients, seconds);
        Map<String, Double> mvc = measure("servlet", clients, seconds);

        System.out.printf("| Figure | WebFlux | Spring MVC |%n| --- | ---: | ---: |%n");
        webFlux.forEach((figure, value) ->
                System.out.printf(Locale.ROOT, "| %s | %,.0f | %,.0f |%n", figure, value, mvc.get(figure)));
    }

    private static Map<String, Double> measure(String stack, int clients, int seconds) throws IOException {
        // With Tomcat at hand, Boot would run WebFlux on it too.
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(jar -> stack.equals("servlet") || !MVC_JARS.matcher(jar).find())
                .collect(Collectors.joining(File.pathSeparator));
        try (ServerProcess server = new ServerProcess(
                classPath,
                PortfolioApplication.class,
                "--portfolio.feed=none",
                "--spring.main.web-application-type=" + stack)) {
            return new WebLoad(server.port, clients).run(server, clients, seconds);
        }
    }

    private Map<String, Double> run(ServerProcess server, int clientCount, int seconds) throws IOException {
        String opening = IntStream.range(1, POSITIONS)
                .mapToObj(i -> "{\"symbol\":\"S" + i + "\",\"price\":10,\"quantity\":1}\n")
                .collect(Collectors.joining("", "", "{\"symbol\":\"CLOCK\",\"price\":0,\"quantity\":1}"));
        post("/api/ticks", opening);
        post("/api/trades", opening);
        double heapAlone = server.heap();
        List<Client> clients = Stream.generate(Client::new).limit(clientCount).toList();
        awaitLastRequest(clients);
        flood(seconds, false);

        frames.reset();
        bytes.reset();
        long start = System.nanoTime();
        flood(seconds, true);
        double elapsed = (System.nanoTime() - start) / 1e9;
        figures.put("Ticks a second", measuredSendTimes.size() * (double) TICKS_PER_REQUEST / elapsed);
        figures.put("Frames a second, to all clients", frames.sum() / elapsed);
        figures.put("Bytes in a frame, mean", bytes.doubleValue() / frames.sum());
        awaitLastRequest(clients);

        figures.put("Tick to client, median (ms)", micros.getValueAtPercentile(50) / 1e3);
        figures.put("Tick to client, 99th percentile (ms)", micros.getValueAtPercentile(99) / 1e3);
        figures.put("Heap after a collection, with no clients (MB)", heapAlone);
        figures.put("Heap after a collection, with the clients, after the flood (MB)", server.heap());
        clients.forEach(client -> client.stream.dispose());
        return figures;
    }

    private void flood(int seconds, boolean measured) {
        long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
        while (System.nanoTime() - end < 0) {
            requests++;
            String body = bodies.get(requests % bodies.size()) + clockTick(requests);
            if (measured) {
                measuredSendTimes.put(requests, System.nanoTime());
            }
            post("/api/ticks", body);
        }
    }

    private void awaitLastRequest(List<Client> clients) {
        int last = requests;
        Awaitility.await("every client to have request " + last)
                .atMost(Duration.ofSeconds(30))
                .until(() -> clients.stream().allMatch(client -> client.seen == last));
    }

    private void post(String path, String body) {
        Integer status = http.headers(headers -> headers.set("Content-Type", "application/x-ndjson"))
                .post()
                .uri(path)
                .send(ByteBufFlux.fromString(Mono.just(body)))
                .responseSingle((response, answer) ->
                        answer.then(Mono.just(response.status().code())))
                .block(Duration.ofSeconds(30));
        if (status != 200) {
            throw new IllegalStateException(path + " answered " + status);
        }
    }

    /** Made ahead, so that the writer takes little of the processor from the server. */
    private static List<String> bodies() {
        Random random = new Random(1);
        List<String> bodies = new ArrayList<>();
        while (bodies.size() < 500) {
            StringBuilder body = new StringBuilder();
            for (int i = 1; i < TICKS_PER_REQUEST; i++) {
                double price = (500 + random.nextInt(1_000)) / 100.0;
                body.append("{\"symbol\":\"S" + random.nextInt(1, POSITIONS) + "\",\"price\":" + price + "}\n");
            }
            bodies.add(body.toString());
        }
        return bodies;
    }

    private static String clockTick(int request) {
        return "{\"symbol\":\"CLOCK\",\"price\":" + request + "}\n";
    }

    private final class Client {
        final StringBuilder unfinished = new StringBuilder();
        volatile int seen = -1;
        final Disposable stream = http.headers(headers -> headers.set("Accept", "application/x-ndjson"))
                .get()
                .uri("/api/dashboard")
                .responseContent()
                .asString(StandardCharsets.ISO_8859_1)
                .subscribe(this::onChunk);

        private void onChunk(String chunk) {
            unfinished.append(chunk);
            for (int end = unfinished.indexOf("\n"); end >= 0; end = unfinished.indexOf("\n")) {
                onFrame(unfinished.substring(0, end));
                unfinished.delete(0, end + 1);
            }
        }

        private void onFrame(String frame) {
            long now = System.nanoTime();
            frames.increment();
            bytes.add(frame.length());
            int from = frame.indexOf(CLOCK_PRICE) + CLOCK_PRICE.length();
            int clock = Integer.parseInt(frame, from, frame.indexOf(',', from), 10);
            for (int request = seen + 1; request <= clock; request++) {
                Long sent = measuredSendTimes.get(request);
                if (sent != null) {
                    micros.recordValue((now - sent) / 1000);
                }
            }
            seen = clock;
        }
    }
}
