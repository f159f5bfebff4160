package dev.weir.spring;

import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.userdetails.MapReactiveUserDetailsService;

/** The users of {@link SecurityTest} under WebFlux. Boot's default filter chain asks each request for a password. */
@EnableReactiveMethodSecurity
class WebFluxSecurity {

    @Bean
    MapReactiveUserDetailsService users() {
        return new MapReactiveUserDetailsService(SecurityTest.users());
    }

    @Bean
    SecurityTest.Backend backend() {
        return () -> ReactiveSecurityContextHolder.getContext().mapNotNull(SecurityContext::getAuthentication);
    }
}
