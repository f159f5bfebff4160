package dev.weir.spring;

import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.CacheControl;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Sets the adapter up under Spring MVC. */
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(WebMvcConfigurer.class)
final class MvcConfiguration {

    @Bean
    WebMvcConfigurer weirWebMvcConfigurer(
            WeirProperties properties, Paces paces, Shutdown shutdown, StreamCounts counts, BeanFactory beans) {
        // Both beans are made with the help of this one, so they are looked up at the first request.
        Supplier<List<HttpMessageConverter<?>>> converters = SingletonSupplier.of(
                () -> beans.getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class)
                        .getMessageConverters());
        Supplier<ContentNegotiationManager> negotiation = SingletonSupplier.of(
                () -> beans.getBean("mvcContentNegotiationManager", ContentNegotiationManager.class));
        MvcSignalHandler handler = new MvcSignalHandler(
                converters,
                request -> negotiation.get().resolveMediaTypes(request),
                paces,
                new CurrentValues(properties.web(), shutdown),
                new LiveStreams(properties.web(), shutdown, counts));
        return new WebMvcConfigurer() {
            @Override
            public void addReturnValueHandlers(List<HandlerMethodReturnValueHandler> handlers) {
                handlers.add(handler);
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
}
