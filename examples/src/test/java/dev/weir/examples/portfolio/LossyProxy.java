package dev.weir.examples.portfolio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Stands before Redis, and can lose the answer to a write that Redis has stored. */
final class LossyProxy implements AutoCloseable {
    enum Fate {
        PASS,
        HANG_UP,
        GO_SILENT
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicReference<Fate> next = new AtomicReference<>(Fate.PASS);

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

    void onNextWrite(Fate fate) {
        next.set(fate);
    }

    private void join(Socket client, Socket redis) {
        AtomicReference<Fate> answers = new AtomicReference<>(Fate.PASS);
        threads.execute(() -> pump(client, redis, request -> {
            if (request.contains("XADD")) {
                answers.compareAndSet(Fate.PASS, next.getAndSet(Fate.PASS));
            }
            return Fate.PASS;
        }));
        threads.execute(() -> pump(redis, client, answer -> answers.get()));
    }

    private static void pump(Socket from, Socket to, Function<String, Fate> fateOf) {
        byte[] buffer = new byte[8192];
        try (from;
                to) {
            int length;
            while ((length = from.getInputStream().read(buffer)) > 0) {
                Fate fate = fateOf.apply(new String(buffer, 0, length, ISO_8859_1));
                if (fate == Fate.HANG_UP) {
                    return;
                }
                if (fate == Fate.PASS) {
                    to.getOutputStream().write(buffer, 0, length);
                }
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
