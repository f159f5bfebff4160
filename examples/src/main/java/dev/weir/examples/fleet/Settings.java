package dev.weir.examples.fleet;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Bound from {@code FLEET_FEED} and {@code FLEET_DEVICES}. A bad value stops the start, with a message. */
@ConfigurationProperties("fleet")
record Settings(
        @DefaultValue("simulated") FeedKind feed,
        @DefaultValue("100000") int devices) {
    enum FeedKind {
        SIMULATED,
        KAFKA
    }

    Settings {
        if (devices < 1) {
            throw new IllegalArgumentException("FLEET_DEVICES must be at least 1, but is " + devices);
        }
    }
}
