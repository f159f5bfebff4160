package dev.weir.spring;

import dev.weir.SignalGraph;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/**
 * Sets up Weir in a Spring Boot application: a {@link SignalGraph} bean unless there is one, signals as
 * response bodies under WebFlux and Spring MVC, and, where Micrometer and Actuator are present, meters and an endpoint for every graph bean.
 *
 * <p>Boot finds this class by itself. It is public so that an application can exclude it or order its own
 * configuration around it.
 */
@AutoConfiguration
@EnableConfigurationProperties(WeirProperties.class)
public final class WeirAutoConfiguration {

    WeirAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    SignalGraph signalGraph(WeirProperties properties) {
        WeirProperties.Graph settings = properties.graph();
        SignalGraph.Builder builder =
                SignalGraph.builder().name(settings.name()).maxBacklog(settings.maxBacklog());
        return (settings.debug() ? builder.debug() : builder).build();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication
    @Import({WebFluxConfiguration.class, MvcConfiguration.class})
    static class Web {

        @Bean
        Shutdown weirShutdown() {
            return new Shutdown();
        }

        @Bean
        Paces weirPaces(WeirProperties properties, Environment environment) {
            return new Paces(properties.web().atMostEvery(), environment::resolveRequiredPlaceholders);
        }

        @Bean
        StreamCounts weirStreamCounts() {
            return new StreamCounts();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "tools.jackson.databind.JacksonModule")
    static class Jackson3 {

        @Bean
        Jackson3Module weirJacksonModule() {
            return new Jackson3Module();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "com.fasterxml.jackson.databind.Module")
    static class Jackson2 {

        @Bean
        Jackson2Module weirJackson2Module() {
            return new Jackson2Module();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static class Meters {

        @Bean
        MeterBinder weirMeters(ListableBeanFactory beans) {
            return new GraphMeters(beans);
        }

        @Bean
        @ConditionalOnWebApplication
        MeterBinder weirStreamMeters(StreamCounts counts) {
            return new StreamMeters(counts);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static class Actuator {

        @Bean
        @ConditionalOnAvailableEndpoint
        GraphEndpoint weirEndpoint(ListableBeanFactory beans) {
            return new GraphEndpoint(beans);
        }
    }
}
