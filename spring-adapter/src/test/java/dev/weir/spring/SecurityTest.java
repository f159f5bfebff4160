package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import java.io.IOException;
import java.security.Principal;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** Runs the manual's samples for Spring Security, as Ann, who is an admin, and as Bob, who is not. */
class SecurityTest {

    @RegisterExtension
    static final Server server = new Server(Bank.class, Server.MVC ? MvcSecurity.class : WebFluxSecurity.class)
            .with("test.starters=security", "spring.reactor.context-propagation=auto");

    /** Answers with the user as whom it is called. */
    interface Backend {

        Mono<Authentication> caller();

        default Mono<String> statement(String month) {
            return caller().map(Authentication::getName)
                    .defaultIfEmpty("nobody")
                    .map(name -> month + " for " + name);
        }
    }

    @RestController
    static class Bank {

        private final Backend backend;
        private final WritableSignalMap<String, Integer> balances;
        private final Signal<Integer> total;
        private final WritableSignal<String> month;

        Bank(SignalGraph graph, Backend backend) {
            this.backend = backend;
            balances = graph.signalMap();
            total = balances.fold(0, Integer::sum, (sum, balance) -> sum - balance);
            month = graph.signal("May");
        }

        // sample: security
        @GetMapping("/total")
        @PreAuthorize("hasRole('ADMIN')")
        Mono<Signal<Integer>> total() {
            return Mono.just(total);
        }

        @GetMapping("/balance")
        Signal<Integer> balance(Principal user) {
            return balances.at(user.getName()).map(balance -> balance.orElse(0));
        }

        @GetMapping("/statement")
        Signal<String> statement() {
            return ReactorSignals.switchMap(month, backend::statement);
        }
        // end sample

        @GetMapping("/bare-total")
        @PreAuthorize("hasRole('ADMIN')")
        Signal<Integer> bareTotal() {
            return total;
        }

        @GetMapping("/shared-statement")
        Signal<String> sharedStatement() {
            return ReactorSignals.<String, String>loader(backend::statement)
                    .into(month.graph())
                    .at("May");
        }

        @GetMapping("/choose/{name}")
        String choose(@PathVariable String name) {
            month.set(name);
            return "chosen";
        }

        void put(String user, int balance) {
            balances.put(user, balance);
        }
    }

    static List<UserDetails> users() {
        return List.of(
                User.withUsername("ann").password("{noop}pw").roles("ADMIN").build(),
                User.withUsername("bob").password("{noop}pw").roles("USER").build());
    }

    @AfterAll
    static void restoreReactor() {
        Hooks.disableAutomaticContextPropagation();
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void preAuthorizeLetsOnlyTheAdminIn(String accept) throws IOException {
        setBalances(1, 2);

        for (String path : Server.MVC ? List.of("/total", "/bare-total") : List.of("/total")) {
            assertThat(as("ann", path, accept).next(accept)).isEqualTo("3");
            assertThat(as("bob", path, accept).status()).isEqualTo(403);
        }
        assertThat(server.get("/total", JSON).status()).isEqualTo(401);
    }

    @Test
    void eachUserIsSentTheirOwnSignalWithSecuritysHeaders() throws IOException {
        setBalances(1, 2);
        Client ann = as("ann", "/balance", EVENTS);
        Client bob = as("bob", "/balance", EVENTS);
        assertThat(List.of(ann.data(), bob.data())).containsExactly("1", "2");

        setBalances(10, 20);

        assertThat(List.of(ann.data(), bob.data())).containsExactly("10", "20");
        assertThat(ann.header("X-Content-Type-Options")).isEqualTo("nosniff");
    }

    @Test
    void fetchRunsAsTheUserWhoseRequestMadeItAndNeverAsTheWriter() throws IOException {
        Client ann = as("ann", "/statement", EVENTS);
        Client bob = as("bob", "/statement", EVENTS);
        assertThat(List.of(ann.data(), bob.data())).containsExactly("May for ann", "May for bob");

        assertThat(as("bob", "/choose/June", null).text()).isEqualTo("chosen");

        assertThat(List.of(ann.data(), bob.data())).containsExactly("June for ann", "June for bob");
        assertThat(as("ann", "/statement", JSON).text()).isEqualTo("\"June for ann\"");
    }

    @Test
    void loaderFetchesAsNobody() throws IOException {
        assertThat(as("ann", "/shared-statement", JSON).text()).isEqualTo("\"May for nobody\"");
    }

    private static void setBalances(int ann, int bob) {
        server.bean(Bank.class).put("ann", ann);
        server.bean(Bank.class).put("bob", bob);
    }

    private static Client as(String user, String path, String accept) {
        String password = Base64.getEncoder().encodeToString((user + ":pw").getBytes(UTF_8));
        return server.request("GET", path, accept, 0, "Authorization: Basic " + password);
    }
}
