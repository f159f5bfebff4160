package dev.weir.spring;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/** The settings under {@code weir.*}. The build turns the comments below into configuration metadata. */
@ConfigurationProperties("weir")
record WeirProperties(
        @DefaultValue Graph graph, @DefaultValue Web web) {

    static WeirProperties defaults() {
        return new Binder().bindOrCreate("weir", WeirProperties.class);
    }

    /**
     * The graph that is made when the application has none of its own.
     *
     * @param name Name of the graph, used in messages and in the names of its threads.
     * @param maxBacklog Number of posted writes that may wait before post() refuses more.
     * @param debug Whether to record where each signal is created and to check the graph after every turn. Slow.
     */
    record Graph(
            @DefaultValue("application") String name,
            @DefaultValue("100000") int maxBacklog,
            @DefaultValue("false") boolean debug) {

        Graph {
            require(maxBacklog > 0, "weir.graph.max-backlog must be positive", maxBacklog);
        }
    }

    /**
     * How signals are served.
     *
     * @param pendingTimeout Time for which a request for the current value waits for a pending signal, before it is
     *     answered with 503.
     * @param freshTimeout Time for which a request for the current value waits for a lazy source to answer, when the
     *     signal has an older value or a fallback to give. Unless set, 2s for a fetch and 500ms for any other source.
     * @param atMostEvery Least time between two values of a stream whose route sets no pace. Zero for no pacing.
     * @param heartbeat Time without output after which a stream sends a heartbeat. Zero for no heartbeats.
     * @param stallTimeout Time for which a client may accept no output before its connection is closed. Zero for no
     *     limit.
     * @param sendBuffer Size of the socket send buffer of a stream. It bounds the old values that wait for a stalled
     *     client, and the bytes sent in one network round trip. Zero for the operating system's choice. Only
     *     on Reactor Netty.
     */
    record Web(
            @DefaultValue("10s") Duration pendingTimeout,
            @Nullable Duration freshTimeout,
            @DefaultValue("0s") Duration atMostEvery,
            @DefaultValue("15s") Duration heartbeat,
            @DefaultValue("30s") Duration stallTimeout,
            @DefaultValue("32KB") DataSize sendBuffer) {

        Web {
            require(
                    pendingTimeout.compareTo(Duration.ZERO) > 0,
                    "weir.web.pending-timeout must be positive",
                    pendingTimeout);
            require(
                    freshTimeout == null || !freshTimeout.isNegative(),
                    "weir.web.fresh-timeout must not be negative",
                    freshTimeout);
            require(!atMostEvery.isNegative(), "weir.web.at-most-every must not be negative", atMostEvery);
            require(!heartbeat.isNegative(), "weir.web.heartbeat must not be negative", heartbeat);
            require(!stallTimeout.isNegative(), "weir.web.stall-timeout must not be negative", stallTimeout);
            require(
                    !sendBuffer.isNegative() && sendBuffer.compareTo(DataSize.ofGigabytes(1)) <= 0,
                    "weir.web.send-buffer must be between 0 and 1GB",
                    sendBuffer);
        }
    }

    private static void require(boolean holds, String rule, @Nullable Object actual) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + actual);
        }
    }
}
