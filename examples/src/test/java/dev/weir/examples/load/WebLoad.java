package dev.weir.examples.load;

import io.netty.handler.codec.LineBasedFrameDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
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
 * Many event-stream clients under a flood of ticks: {@code mvn -q -Pweb-load -pl examples -am test-compile}.
 *
 * <p>One writer posts requests of 1,000 ticks back to back. The last tick of each sets the price of CLOCK to the
 * request's number. A request has reached a client once that client reads this number or a later one, so a request
 * that was merged into a later event counts with its whole wait.
 */
public final class WebLoad {
    private static final int TICKS_PER_REQUEST = 1_000;
    private static final int POSITIONS = 10;
    private static final int WARM_UP_SECONDS = 15;
    private static final String CLOCK_PRICE = "\"symbol\":\"CLOCK\",\"quantity\":1,\"price\":";

    private final HttpClient http;
    private final List<String> bodies = bodies();
    private final Map<Integer, Long> measuredSendTimes = new ConcurrentHashMap<>();
    private final Histogram micros =
            new ConcurrentHistogram(Duration.ofMinutes(10).toMillis() * 1000, 3);
    private final LongAdder events = new LongAdder();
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
        try (ServerProcess server = new ServerProcess()) {
            new WebLoad(server.port, clients).run(server, clients, seconds);
        }
    }

    private void run(ServerProcess server, int clientCount, int seconds) throws IOException {
        post("/api/ticks", bodies.get(0) + clockTick(0));
        post("/api/trades", "{\"symbol\":\"CLOCK\",\"quantity\":1}");
        for (int i = 1; i < POSITIONS; i++) {
            post("/api/trades", "{\"symbol\":\"S" + i + "\",\"quantity\":100}");
        }
        double heapAlone = server.heap();
        List<Client> clients = Stream.generate(Client::new).limit(clientCount).toList();
        awaitLastRequest(clients);
        flood(WARM_UP_SECONDS, false);

        events.reset();
        long start = System.nanoTime();
        flood(seconds, true);
        double elapsed = (System.nanoTime() - start) / 1e9;
        long eventCount = events.sum();
        awaitLastRequest(clients);

        print("clients, all on the last tick", clientCount);
        print("ticks a second", measuredSendTimes.size() * (double) TICKS_PER_REQUEST / elapsed);
        print("events a second, all clients", eventCount / elapsed);
        print("tick to client, median (ms)", micros.getValueAtPercentile(50) / 1e3);
        print("tick to client, 99th percentile (ms)", micros.getValueAtPercentile(99) / 1e3);
        print("server heap, no clients (MB)", heapAlone);
        print("server heap, after the flood (MB)", server.heap());
        clients.forEach(client -> client.stream.dispose());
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
        Integer status = http.post()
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
        while (bodies.size() < 64) {
            StringBuilder body = new StringBuilder();
            for (int i = 1; i < TICKS_PER_REQUEST; i++) {
                double price = (5_000 + random.nextInt(10_000)) / 100.0;
                body.append("{\"symbol\":\"S" + (1 + i % (POSITIONS - 1)) + "\",\"price\":" + price + "}\n");
            }
            bodies.add(body.toString());
        }
        return bodies;
    }

    private static String clockTick(int request) {
        return "{\"symbol\":\"CLOCK\",\"price\":" + request + "}\n";
    }

    private static void print(String figure, double value) {
        System.out.printf(Locale.ROOT, "%-38s %,9.0f%n", figure, value);
    }

    private final class Client {
        volatile int seen = -1;
        final Disposable stream = http.headers(headers -> headers.set("Accept", "text/event-stream"))
                .get()
                .uri("/api/portfolio")
                .responseConnection((response, connection) -> connection
                        .addHandlerLast(new LineBasedFrameDecoder(65_536))
                        .inbound()
                        .receive()
                        .asString())
                .filter(line -> line.startsWith("data:"))
                .subscribe(this::onEvent);

        private void onEvent(String event) {
            long now = System.nanoTime();
            int from = event.indexOf(CLOCK_PRICE) + CLOCK_PRICE.length();
            int clock = Integer.parseInt(event, from, event.indexOf(',', from), 10);
            for (int request = seen + 1; request <= clock; request++) {
                Long sent = measuredSendTimes.get(request);
                if (sent != null) {
                    micros.recordValue((now - sent) / 1000);
                }
            }
            seen = clock;
            events.increment();
        }
    }
}
