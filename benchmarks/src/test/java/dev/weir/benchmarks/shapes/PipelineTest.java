package dev.weir.benchmarks.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PipelineTest {
    private static final int WRITES = 20;

    @ParameterizedTest
    @CsvSource({
        "SINGLE, 1, 1",
        "DIAMOND, 1, 5",
        "SERIES, 1, 1024",
        "CUTOFF, 0, 0",
        "FOLD, 1, 1",
        "FAN_OUT, 1000, 1000",
        "PAUSED, 0, 0",
        "CHAIN, 1, 1",
        "BRANCHES, 50, 50"
    })
    void everyLibraryEndsOnTheRightValue(Shape shape, int deliveriesInWeir, int deliveriesInAPeer) {
        for (Library library : Library.values()) {
            Pipeline pipeline = new Pipeline(shape, library.newOperators());
            long before = pipeline.deliveries();

            for (int i = 0; i < WRITES; i++) {
                pipeline.write();
            }

            assertThat(pipeline.deliveries() - before)
                    .as("deliveries in %s", library)
                    .isEqualTo(WRITES * (library == Library.WEIR ? deliveriesInWeir : deliveriesInAPeer));
            pipeline.check();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCheckRefusesAWrongLastValue(Shape shape) {
        Operators<?> operators = Library.RXJAVA.newOperators();
        Pipeline pipeline = new Pipeline(shape, operators);

        operators.write(Operators.BAND + 1);

        assertThatIllegalStateException().isThrownBy(pipeline::check).withMessageContaining("but should be");
    }
}
