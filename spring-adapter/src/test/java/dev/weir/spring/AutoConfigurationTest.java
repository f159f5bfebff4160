package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.EnableWebFlux;

@Tag("webflux")
class AutoConfigurationTest {

    private final ApplicationContextRunner application =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(WeirAutoConfiguration.class));
    private final ReactiveWebApplicationContextRunner webApplication = new ReactiveWebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(WeirAutoConfiguration.class));

    @RestController
    @EnableWebFlux
    static class Misspelt {

        @GetMapping("/total")
        @AtMostEvery("${pace}")
        Signal<Integer> total(SignalGraph graph) {
            return graph.constant(1);
        }
    }

    @Test
    void graphIsMadeFromTheSettingsAndClosedWithTheApplication() {
        application
                .withPropertyValues("weir.graph.name=prices", "weir.graph.max-backlog=1")
                .run(context -> {
                    SignalGraph graph = context.getBean(SignalGraph.class);
                    assertThat(graph.name()).isEqualTo("prices");
                    assertThatThrownBy(() -> graph.batch(() -> {
                                graph.post(() -> {});
                                graph.post(() -> {});
                            }))
                            .isInstanceOf(RejectedExecutionException.class);

                    context.close();

                    assertThat(graph.isClosed()).isTrue();
                });
    }

    @Test
    void applicationsOwnGraphTakesThePlaceOfTheDefault() {
        application
                .withBean("own", SignalGraph.class, SignalGraph::create)
                .run(context ->
                        assertThat(context).getBeanNames(SignalGraph.class).containsExactly("own"));
    }

    @ParameterizedTest
    @CsvSource({
        "weir.graph.max-backlog, 0",
        "weir.web.pending-timeout, 0s",
        "weir.web.fresh-timeout, -1s",
        "weir.web.at-most-every, -1s",
        "weir.web.heartbeat, -1s",
        "weir.web.stall-timeout, -1s",
        "weir.web.send-buffer, -1KB",
        "weir.web.send-buffer, 4GB"
    })
    void badSettingStopsTheStartAndIsNamed(String setting, String value) {
        application
                .withPropertyValues(setting + "=" + value)
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageStartingWith(setting + " must"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pace=soon", "pace=-1s", "pace=", "other=1s"})
    void badPaceStopsTheStartAndNamesItsMethod(String setting) {
        webApplication
                .withUserConfiguration(Misspelt.class)
                .withPropertyValues(setting)
                .run(context ->
                        assertThat(context).getFailure().hasMessageContainingAll("@AtMostEvery", "Misspelt.total"));
    }

    @Test
    void applicationsOwnQuietPeriodIsKept() {
        webApplication
                .withBean(NettyProperties.type())
                .withPropertyValues("spring.reactor.netty.shutdown-quiet-period=3s")
                .run(context -> assertThat(NettyProperties.quietPeriod(context.getBean(NettyProperties.type())))
                        .hasSeconds(3));
    }

    @Test
    void everySettingHasMetadataWithADescriptionAndADefault() throws Exception {
        Path classes = Path.of(WeirProperties.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        JsonNode metadata =
                Json.parse(Files.readString(classes.resolve("META-INF/spring-configuration-metadata.json")));

        assertThat(metadata.get("properties")
                        .valueStream()
                        .filter(setting -> setting.get("name").asText().startsWith("weir.")))
                .allMatch(setting -> setting.has("description"))
                // Unless it is set, the wait for a fresh value depends on the kind of source.
                .allMatch(setting -> setting.has("defaultValue")
                        != setting.get("name").asText().endsWith("fresh-timeout"))
                .extracting(setting -> setting.get("name").asText())
                .containsExactlyInAnyOrder(
                        "weir.graph.name",
                        "weir.graph.max-backlog",
                        "weir.graph.debug",
                        "weir.web.pending-timeout",
                        "weir.web.fresh-timeout",
                        "weir.web.at-most-every",
                        "weir.web.heartbeat",
                        "weir.web.stall-timeout",
                        "weir.web.send-buffer");
    }
}
