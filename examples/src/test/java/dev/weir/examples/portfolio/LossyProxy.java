package dev.weir.examples.portfolio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Stands before Redis, and can cut a connection after Redis has stored a write but before its answer gets out. */
final class LossyProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicBoolean armed = new AtomicBoolean();

    LossyProxy(Redis redis) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    join(listener.accept(), new Socket(InetAddress.getLoopbackAddress(), redis.port));
                }
            } catch (IOException expected) {
                // The listener was closed.
            }
        });
    }

    String url() {
        return "redis://127.0.0.1:" + listener.getLocalPort();
    }

    void loseNextAnswerToAWrite() {
        armed.set(true);
    }

    private void join(Socket client, Socket redis) {
        AtomicBoolean doomed = new AtomicBoolean();
        threads.execute(() -> pump(client, redis, request -> {
            if (request.contains("XADD") && armed.getAndSet(false)) {
                doomed.set(true);
            }
            return true;
        }));
        threads.execute(() -> pump(redis, client, answer -> !doomed.get()));
    }

    private static void pump(Socket from, Socket to, Predicate<String> pass) {
        byte[] buffer = new byte[8192];
        try (from;
                to) {
            int length;
            while ((length = from.getInputStream().read(buffer)) > 0
                    && pass.test(new String(buffer, 0, length, ISO_8859_1))) {
                to.getOutputStream().write(buffer, 0, length);
            }
        } catch (IOException expected) {
            // The other direction closed both sockets.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdown();
    }
}
