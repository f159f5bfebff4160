package dev.weir.examples.portfolio;

import dev.weir.examples.portfolio.Settings.FeedKind;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.PropertySource;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import tools.jackson.core.StreamWriteFeature;

/** The portfolio server. Weir's Spring adapter supplies the {@code SignalGraph} bean, and closes it. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties({Settings.class, RedisSettings.class})
@PropertySource("classpath:portfolio.properties")
public class PortfolioApplication {
    PortfolioApplication() {}

    /** Starts the server. */
    public static void main(String[] args) {
        SpringApplication.run(PortfolioApplication.class, args);
    }

    @Bean
    Journal journal(Settings settings, RedisSettings redis, SslBundles bundles) {
        return settings.feed() == FeedKind.REDIS
                ? new RedisJournal(redis.uri(), redis.sslOptions(bundles))
                : new LocalJournal();
    }

    @Bean
    @Nullable
    SimulatedMarket market(Settings settings, Ledger ledger) {
        return settings.feed() == FeedKind.SIMULATED ? new SimulatedMarket(ledger) : null;
    }

    /** Writes 0.0000001, not 1E-7. */
    @Bean
    JsonMapperBuilderCustomizer plainNumbers() {
        return json -> json.enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN);
    }

    @EventListener
    void printAddress(ApplicationReadyEvent ready) {
        Environment environment = ready.getApplicationContext().getEnvironment();
        System.out.println(environment.resolvePlaceholders(
                "The portfolio is at http://${server.address}:${local.server.port}/ (Ctrl-C stops it)"));
    }
}
