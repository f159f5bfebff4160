package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignal;
import java.io.IOException;

/** Counts the out-of-date values that wait for a client while it does not read. */
final class OldValues {

    private OldValues() {}

    /**
     * One client stops reading after its first event. Each value is then written only when a second client has
     * received the one before, so the server has every chance to queue it for the first.
     */
    static int count(Server server, String route, int values, int bytesEach, int receiveBuffer) throws IOException {
        WritableSignal<Integer> number = server.graph().signal(0);
        String format = "%0" + bytesEach + "d";
        String path = route + server.publish(number.map(format::formatted));
        Client stalled = server.request("GET", path, EVENTS, receiveBuffer);
        Client reading = server.get(path, EVENTS);
        assertThat(Integer.parseInt(stalled.data())).isZero();
        assertThat(Integer.parseInt(reading.data())).isZero();

        for (int i = 1; i <= values; i++) {
            number.set(i);
            assertThat(Integer.parseInt(reading.data())).isEqualTo(i);
        }

        int old = 0;
        while (Integer.parseInt(stalled.data()) != values) {
            old++;
        }
        return old;
    }
}
