package dev.weir.examples.portfolio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** Stands before Redis, as a bad network would: it can be slow, lose the answer to a write, or lead elsewhere. */
final class LossyProxy implements AutoCloseable {
    enum Fate {
        PASS,
        HANG_UP,
        GO_SILENT
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicReference<Fate> next = new AtomicReference<>(Fate.PASS);

    private volatile Redis target;
    private volatile long bytesASecond = Long.MAX_VALUE;
    private volatile boolean cut;

    LossyProxy(Redis redis) throws IOException {
        target = redis;
        threads.execute(() -> {
            try {
                while (true) {
                    Socket client = listener.accept();
                    join(client, new Socket(InetAddress.getLoopbackAddress(), target.port));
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

    /** Connections that are open stay where they are. */
    void leadTo(Redis redis) {
        target = redis;
    }

    void limitTo(long bytesASecond) {
        this.bytesASecond = bytesASecond;
    }

    /** While cut, whatever is sent ends its connection. */
    void cut(boolean cut) {
        this.cut = cut;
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

    private void pump(Socket from, Socket to, Function<String, Fate> fateOf) {
        byte[] buffer = new byte[8192];
        try (from;
                to) {
            int length;
            while ((length = from.getInputStream().read(buffer)) > 0) {
                Fate fate = fateOf.apply(new String(buffer, 0, length, ISO_8859_1));
                if (fate == Fate.HANG_UP || cut) {
                    return;
                }
                if (fate == Fate.PASS) {
                    to.getOutputStream().write(buffer, 0, length);
                    LockSupport.parkNanos(length * 1_000_000_000L / bytesASecond);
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
