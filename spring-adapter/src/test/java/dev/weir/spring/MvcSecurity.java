package dev.weir.spring;

import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import reactor.core.publisher.Mono;

/** The users of {@link SecurityTest} under Spring MVC. Boot's default filter chain asks each request for a password. */
@EnableMethodSecurity
class MvcSecurity {

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(SecurityTest.users());
    }

    @Bean
    SecurityTest.Backend backend() {
        return () -> Mono.fromSupplier(() -> SecurityContextHolder.getContext().getAuthentication());
    }
}
