package example.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.TEXT_EVENT_STREAM;

import example.web.PriceServer.Holding;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.reactive.function.client.WebClient;

class PriceServerTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Test
    void oneRouteServesTheCurrentValueAndTheLiveStream() {
        try (ConfigurableApplicationContext server = SpringApplication.run(
                PriceServer.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn")) {
            WebClient client = WebClient.create(
                    "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port"));

            Holding now = client.get()
                    .uri("/holding")
                    .retrieve()
                    .bodyToMono(Holding.class)
                    .block(PATIENCE);
            Holding later = client.get()
                    .uri("/holding")
                    .accept(TEXT_EVENT_STREAM)
                    .retrieve()
                    .bodyToFlux(Holding.class)
                    .delayUntil(
                            event -> client.put().uri("/shares/25").retrieve().toBodilessEntity())
                    .filter(event -> event.shares() == 25)
                    .blockFirst(PATIENCE);

            assertThat(now).isEqualTo(new Holding(now.price(), 10, 10 * now.price()));
            assertThat(later.worth()).isEqualTo(25 * later.price());
        }
    }
}
