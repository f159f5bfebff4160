package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** HTTP on a plain socket, so that a test decides when, and whether, the answer is read. */
final class Client implements AutoCloseable {

    static final String JSON = "application/json";
    static final String EVENTS = "text/event-stream";
    static final String NDJSON = "application/x-ndjson";

    private final Socket socket = new Socket();
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final InputStream in;
    private BufferedReader body;
    private int status;

    /** A null {@code accept} sends no such header, and a {@code receiveBuffer} of zero leaves the system's. */
    Client(int port, String method, String path, String accept, int receiveBuffer, String... headerLines)
            throws IOException {
        if (receiveBuffer > 0) {
            socket.setReceiveBufferSize(receiveBuffer);
        }
        socket.setSoTimeout((int) Server.PATIENCE.toMillis());
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new BufferedInputStream(socket.getInputStream());
        send(method, path, accept, headerLines);
    }

    /** Sends a request on this connection, whose last answer must have been read to its end. */
    void send(String method, String path, String accept, String... headerLines) throws IOException {
        status = 0;
        body = null;
        headers.clear();
        String acceptLine = accept == null ? "" : "Accept: " + accept + "\r\n";
        String others = Arrays.stream(headerLines).map(line -> line + "\r\n").collect(Collectors.joining());
        String request = method + " " + path + " HTTP/1.1\r\nHost: localhost\r\n" + acceptLine + others + "\r\n";
        socket.getOutputStream().write(request.getBytes(UTF_8));
    }

    boolean hasAnswer() throws IOException {
        return in.available() > 0;
    }

    int status() throws IOException {
        if (status == 0) {
            status = Integer.parseInt(protocolLine().substring(9, 12));
            for (String line = protocolLine(); !line.isEmpty(); line = protocolLine()) {
                int colon = line.indexOf(':');
                headers.merge(
                        line.substring(0, colon), line.substring(colon + 1).trim(), (a, b) -> a + ", " + b);
            }
        }
        return status;
    }

    String header(String name) throws IOException {
        status();
        return headers.get(name);
    }

    /** The rest of the body. Throws if the connection ends before the body does. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = character(); next >= 0; next = character()) {
            text.append((char) next);
        }
        return text.toString();
    }

    /** The next value in the form that was asked for. */
    String next(String accept) throws IOException {
        return switch (accept) {
            case EVENTS -> data();
            case NDJSON -> line().strip();
            default -> text();
        };
    }

    int character() throws IOException {
        return body().read();
    }

    /** Null at the end of the body. CR, LF and CRLF each end a line, as they do for a browser. */
    String line() throws IOException {
        return body().readLine();
    }

    /** The data of the next event, as an {@code EventSource} would give it, or null at the end of the body. */
    String data() throws IOException {
        Map<String, String> event = event();
        return event == null ? null : event.get("data");
    }

    /** The fields of the next event, by the parsing rules of the HTML standard. */
    Map<String, String> event() throws IOException {
        Map<String, List<String>> fields = new TreeMap<>();
        for (String line = line(); line != null; line = line()) {
            if (line.isEmpty() && fields.containsKey("data")) {
                return fields.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, field -> String.join("\n", field.getValue())));
            }
            if (!line.isEmpty() && !line.startsWith(":")) {
                String[] field = line.split(": ?", 2);
                fields.computeIfAbsent(field[0], name -> new ArrayList<>()).add(field.length == 2 ? field[1] : "");
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private BufferedReader body() throws IOException {
        if (body == null) {
            body = new BufferedReader(new InputStreamReader(new Body(header("Content-Length")), UTF_8));
        }
        return body;
    }

    private String protocolLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The connection was closed");
            }
            line.write(next);
        }
        return line.toString(UTF_8).trim();
    }

    /** A body of the given length, or a chunked one. */
    private final class Body extends InputStream {

        private int remaining;
        private boolean last;

        Body(String length) {
            last = length != null;
            remaining = last ? Integer.parseInt(length) : 0;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            while (remaining == 0 && !last) {
                String size = protocolLine();
                if (!size.isEmpty()) {
                    remaining = Integer.parseInt(size, 16);
                    last = remaining == 0;
                    if (last) {
                        protocolLine();
                    }
                }
            }
            if (remaining == 0) {
                return -1;
            }
            int count = in.read(into, offset, Math.min(length, remaining));
            if (count < 0) {
                throw new EOFException("The connection was closed");
            }
            remaining -= count;
            return count;
        }
    }
}
