package dev.weir.spring;

import dev.weir.SignalGraph;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.reactor.netty.autoconfigure.ReactorNettyProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/**
 * Sets up Weir in a Spring Boot application: a {@link SignalGraph} bean unless there is one, signals as WebFlux
 * response bodies, and, where Micrometer and Actuator are present, meters and an endpoint for every graph bean.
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
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class Web {

        @Bean
        Shutdown weirShutdown() {
            return new Shutdown();
        }

        @Bean
        Paces weirPaces(WeirProperties properties, Environment environment) {
            return new Paces(properties.web().atMostEvery(), environment::resolveRequiredPlaceholders);
        }

        /** Not a {@code CodecCustomizer}: those also reach {@code WebClient}, and miss {@code @EnableWebFlux}. */
        @Bean
        WebFluxConfigurer weirWebFluxConfigurer(WeirProperties properties, Paces paces, Shutdown shutdown) {
            return new WebFluxConfigurer() {
                @Override
                public void configureHttpMessageCodecs(ServerCodecConfigurer configurer) {
                    Codecs codecs = new Codecs(configurer::getWriters);
                    configurer.customCodecs().register(new SignalWriter(properties.web(), codecs, paces, shutdown));
                }
            };
        }

        @Bean
        SmartInitializingSingleton weirPaceCheck(Paces paces, ObjectProvider<RequestMappingHandlerMapping> mappings) {
            return () -> mappings.stream()
                    .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
                    .forEach(handler -> paces.check(handler.getReturnType()));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(ReactorNettyProperties.class)
    static final class Netty {

        private static final Duration QUIET_PERIOD = Duration.ofMillis(100);

        private Netty() {}

        /** Left alone, Netty's event loops idle for two more seconds after the last request has ended. */
        @Bean
        static BeanPostProcessor weirQuietPeriodDefault() {
            return new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    if (bean instanceof ReactorNettyProperties netty && netty.getShutdownQuietPeriod() == null) {
                        netty.setShutdownQuietPeriod(QUIET_PERIOD);
                    }
                    return bean;
                }
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static class Meters {

        @Bean
        MeterBinder weirMeters(ListableBeanFactory beans) {
            return new GraphMeters(beans);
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
