package dev.weir.benchmarks.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TrafficTest {
    static Stream<Arguments> cases() {
        return Arrays.stream(Job.values()).flatMap(job -> job.makers().stream().map(maker -> Arguments.of(job, maker)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theSubscriberHasTheRightResultAfterEveryWrite(Job job, Maker maker) {
        Traffic traffic = new Traffic(job, maker, 120);

        for (int i = 0; i < 300; i++) {
            assertThatNoException().isThrownBy(traffic::check);
            traffic.write();
        }
    }

    @Test
    void theExpectedResultsAreThoseOfTheJobs() {
        Row[] rows = {new Row(0, 1, 5), new Row(1, 0, 7), new Row(2, 1, 6)};

        assertThat(Job.TOP.expected(rows)).containsExactly(7, 6, 5);
        assertThat(Job.MAXIMUM.expected(rows)).startsWith(7, 6, 0);
        assertThat(Job.SUM.expected(rows)).startsWith(7, 11, 0);
        assertThat(Job.JOIN.expected(rows)).containsExactly(10, 7, 12);
    }
}
