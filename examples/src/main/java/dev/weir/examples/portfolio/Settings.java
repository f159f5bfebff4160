package dev.weir.examples.portfolio;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Bound from {@code PORTFOLIO_FEED}. Any other value stops the start, with a list of the valid ones. */
@ConfigurationProperties("portfolio")
record Settings(@DefaultValue("simulated") FeedKind feed) {
    enum FeedKind {
        SIMULATED,
        NONE,
        REDIS
    }
}
