package dev.weir.spring;

import java.time.Duration;
import java.util.Set;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.CacheControl;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.config.ResourceHandlerRegistry;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/** Sets the adapter up under WebFlux. */
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
final class WebFluxConfiguration {

    private static final Duration QUIET_PERIOD = Duration.ofMillis(100);

    /** As Boot 4 and Boot 3.5 name the class. */
    private static final Set<String> NETTY_PROPERTIES = Set.of(
            "org.springframework.boot.reactor.netty.autoconfigure.ReactorNettyProperties",
            "org.springframework.boot.autoconfigure.reactor.netty.ReactorNettyProperties");

    /** Not a {@code CodecCustomizer}: those also reach {@code WebClient}, and miss {@code @EnableWebFlux}. */
    @Bean
    WebFluxConfigurer weirWebFluxConfigurer(
            WeirProperties properties, Paces paces, Shutdown shutdown, StreamCounts counts) {
        return new WebFluxConfigurer() {
            @Override
            public void configureHttpMessageCodecs(ServerCodecConfigurer configurer) {
                WebFluxCodecs codecs = new WebFluxCodecs(configurer::getWriters);
                WebFluxSignalWriter signals =
                        new WebFluxSignalWriter(properties.web(), codecs, paces, shutdown, counts);
                configurer.customCodecs().register(signals);
                configurer.customCodecs().register(new WebFluxObjectWriter(signals, codecs));
            }

            @Override
            public void addResourceHandlers(ResourceHandlerRegistry registry) {
                registry.addResourceHandler(BrowserClient.PATH)
                        .addResourceLocations(BrowserClient.ROOT)
                        .setCacheControl(CacheControl.noCache())
                        .setUseLastModified(false);
            }
        };
    }

    @Bean
    SmartInitializingSingleton weirPaceCheck(Paces paces, ObjectProvider<RequestMappingHandlerMapping> mappings) {
        return () -> mappings.forEach(
                mapping -> paces.check(mapping.getHandlerMethods().values()));
    }

    /** Left alone, Netty's event loops idle for two more seconds after the last request has ended. */
    @Bean
    static BeanPostProcessor weirQuietPeriodDefault() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (NETTY_PROPERTIES.contains(bean.getClass().getName())) {
                    BeanWrapper netty = PropertyAccessorFactory.forBeanPropertyAccess(bean);
                    if (netty.getPropertyValue("shutdownQuietPeriod") == null) {
                        netty.setPropertyValue("shutdownQuietPeriod", QUIET_PERIOD);
                    }
                }
                return bean;
            }
        };
    }
}
