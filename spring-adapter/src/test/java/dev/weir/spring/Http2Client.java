package dev.weir.spring;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;

/** Just enough HTTP/2 to ask for one event stream. A real client would never stop reading its socket. */
final class Http2Client implements AutoCloseable {

    static final int WIDE_WINDOW = 1 << 30;

    static final int DATA = 0;
    static final int RESET_STREAM = 3;
    private static final int HEADERS = 1;
    private static final int SETTINGS = 4;
    private static final int PING = 6;
    private static final int WINDOW_UPDATE = 8;

    // The names of headers, by their places in HPACK's static table.
    private static final int AUTHORITY = 1;
    private static final int METHOD = 2;
    private static final int PATH = 4;
    private static final int SCHEME = 6;
    private static final int ACCEPT = 19;

    private static final short INITIAL_WINDOW_SETTING = 4;
    private static final int END_OF_HEADERS_AND_STREAM = 5;

    private final Socket socket = new Socket();

    /** The server may send {@code window} bytes of the body, and is never granted more. */
    Http2Client(int port, String path, int window) throws IOException {
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout((int) Server.PATIENCE.toMillis());
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        socket.getOutputStream().write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII));
        send(
                SETTINGS,
                0,
                0,
                ByteBuffer.allocate(6)
                        .putShort(INITIAL_WINDOW_SETTING)
                        .putInt(window)
                        .array());
        send(WINDOW_UPDATE, 0, 0, ByteBuffer.allocate(4).putInt(window).array());
        ByteArrayOutputStream headers = new ByteArrayOutputStream();
        header(headers, METHOD, "GET");
        header(headers, SCHEME, "http");
        header(headers, AUTHORITY, "localhost");
        header(headers, PATH, path);
        header(headers, ACCEPT, Client.EVENTS);
        send(HEADERS, END_OF_HEADERS_AND_STREAM, 1, headers.toByteArray());
    }

    /** The adapter leaves the send buffer of a shared socket alone, and systems let it grow to several megabytes. */
    static String moreThanASocketHolds() {
        return "x".repeat(16_000_000);
    }

    void readUntil(int frameType) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int lengthAndType;
        do {
            lengthAndType = in.readInt();
            in.skipNBytes(5L + (lengthAndType >>> 8));
        } while ((lengthAndType & 0xff) != frameType);
    }

    /** Throws unless the server answers. */
    void ping() throws IOException {
        send(PING, 0, 0, new byte[8]);
        readUntil(PING);
    }

    /** Finds out by writing a frame that needs no answer, since reading would end the stall. */
    boolean isReset() throws IOException {
        try {
            send(WINDOW_UPDATE, 0, 0, ByteBuffer.allocate(4).putInt(1).array());
            return false;
        } catch (SocketException reset) {
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void send(int type, int flags, int stream, byte[] payload) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(9 + payload.length);
        frame.putInt((payload.length << 8) | type)
                .put((byte) flags)
                .putInt(stream)
                .put(payload);
        socket.getOutputStream().write(frame.array());
    }

    private static void header(ByteArrayOutputStream headers, int name, String value) {
        headers.write(0x40 | name);
        headers.write(value.length());
        headers.writeBytes(value.getBytes(US_ASCII));
    }
}
