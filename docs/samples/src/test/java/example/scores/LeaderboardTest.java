package example.scores;

import static org.springframework.http.MediaType.TEXT_EVENT_STREAM;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

/** The controller of README.md. */
class LeaderboardTest {
    @SpringBootApplication
    static class Game {
        final Sinks.Many<Score> scores = Sinks.many().unicast().onBackpressureBuffer();

        @Bean
        Flux<Score> events() {
            return scores.asFlux().startWith(new Score("red", 5));
        }
    }

    @Test
    void streamsTheRankingAsItChanges() {
        try (ConfigurableApplicationContext server = SpringApplication.run(
                Game.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn")) {
            Flux<String> events = WebClient.create(
                            "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port"))
                    .get()
                    .uri("/top")
                    .accept(TEXT_EVENT_STREAM)
                    .retrieve()
                    .bodyToFlux(String.class);

            StepVerifier.create(events)
                    .expectNext("[{\"red\":5}]")
                    .then(() -> server.getBean(Game.class)
                            .scores
                            .tryEmitNext(new Score("blue", 8))
                            .orThrow())
                    .expectNext("[{\"blue\":8},{\"red\":5}]")
                    .thenCancel()
                    .verify(Duration.ofSeconds(30));
        }
    }
}
