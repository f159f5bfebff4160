package dev.weir.examples.fleet;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.PropertySource;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;

/** The fleet server. Weir's Spring adapter supplies the {@code SignalGraph} bean, and closes it. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(Settings.class)
@PropertySource("classpath:fleet.properties")
public class FleetApplication {
    FleetApplication() {}

    /** Starts the server. */
    public static void main(String[] args) {
        SpringApplication.run(FleetApplication.class, args);
    }

    /** Runs before any bean is made, so that this is said instead of "no bean of type Switches". */
    @Bean
    static BeanFactoryPostProcessor requireAFeed(Environment environment) {
        return beans -> {
            if (beans.getBeanNamesForType(Census.class, true, false).length == 0) {
                throw new InvalidConfigurationPropertyValueException(
                        "fleet.feed",
                        environment.getProperty("fleet.feed"),
                        "The feeds are simulated and kafka. The Kafka feed is built only when the environment has"
                                + " FLEET_FEED=kafka as mvn -q -Pdemo starts.");
            }
        };
    }

    @EventListener
    void printAddress(ApplicationReadyEvent ready) {
        Environment environment = ready.getApplicationContext().getEnvironment();
        System.out.println(environment.resolvePlaceholders(
                "The simulated fleet is at http://${server.address}:${local.server.port}/ (Ctrl-C stops it)"));
    }
}
