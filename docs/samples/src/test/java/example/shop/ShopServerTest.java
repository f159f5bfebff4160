package example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.springframework.http.MediaType.TEXT_EVENT_STREAM;

import example.shop.ShopServer.Answer;
import io.micrometer.context.ContextRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.Disposable;
import reactor.core.publisher.Hooks;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ShopServerTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Backend backend = new Backend();
    private ConfigurableApplicationContext server;
    private WebClient client;

    @BeforeAll
    void start() {
        ContextRegistry.getInstance().registerThreadLocalAccessor("user", ShopServer.USER);
        server = SpringApplication.run(
                ShopServer.class,
                "--backend=" + backend.url(),
                "--spring.reactor.context-propagation=auto",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=off");
        client = WebClient.create("http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port"));
    }

    @AfterAll
    void stop() {
        server.close();
        backend.close();
        Hooks.disableAutomaticContextPropagation();
        ContextRegistry.getInstance().removeThreadLocalAccessor("user");
    }

    private Answer poll() {
        return client.get()
                .uri("/customers/7")
                .retrieve()
                .bodyToMono(Answer.class)
                .block(PATIENCE);
    }

    private Answer pollUntilAnswered() {
        return await().atMost(PATIENCE).until(this::poll, answer -> answer.call() > 0);
    }

    @Test
    void aPolledRouteIsFreshAndCallsOnceAPollWhileTheBackendIsSlowThenDownThenBack() {
        int first = pollUntilAnswered().call(); // The first call of a JVM may take longer than a read waits.
        int last = poll().call();
        assertThat(last).isGreaterThan(first).isEqualTo(backend.calls());

        backend.holdUp();
        assertThat(List.of(poll(), poll(), poll())).extracting(Answer::name).containsOnly("loading");
        assertThat(backend.calls()).isEqualTo(last + 1);
        backend.release();
        pollUntilAnswered();

        backend.setDown(true);
        int beforeOutage = backend.calls();
        assertThatThrownBy(this::poll).isInstanceOf(WebClientResponseException.class);
        assertThatThrownBy(this::poll).isInstanceOf(WebClientResponseException.class);
        backend.setDown(false);

        assertThat(poll()).isEqualTo(new Answer("customers/7 for the shop", beforeOutage + 3));
    }

    @Test
    void thePacedStreamsOfTwoUsersFollowAKeyThatAThirdWrites() {
        List<String> alices = new CopyOnWriteArrayList<>();
        List<String> bobs = new CopyOnWriteArrayList<>();
        int before = backend.calls();
        List<Disposable> streams = List.of(stream("alice", alices), stream("bob", bobs));
        await().atMost(PATIENCE).until(() -> !alices.isEmpty() && !bobs.isEmpty());

        ShopServer.USER.set("mallory");
        server.getBean(ShopServer.class).currency.set("usd");
        ShopServer.USER.remove();

        await().atMost(PATIENCE).until(() -> alices.size() == 2 && bobs.size() == 2);
        streams.forEach(Disposable::dispose);
        assertThat(alices).containsExactly("balance/eur for alice", "balance/usd for alice");
        assertThat(bobs).containsExactly("balance/eur for bob", "balance/usd for bob");
        assertThat(backend.calls()).isEqualTo(before + 4);
    }

    private Disposable stream(String user, List<String> names) {
        return client.get()
                .uri("/balance?user=" + user)
                .accept(TEXT_EVENT_STREAM)
                .retrieve()
                .bodyToFlux(Answer.class)
                .subscribe(answer -> names.add(answer.name()));
    }
}
