package dev.weir.internal.tables.structures;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The exact sum, against decimal arithmetic. */
class ExactSumTest {
    static Stream<ToDoubleFunction<Random>> kindsOfValue() {
        return Stream.of(
                random -> random.nextInt(10_000) / 100.0,
                random -> Math.scalb(random.nextDouble(), random.nextInt(2_098) - 1_074),
                random -> Math.scalb(1.0, random.nextInt(120) - 60), // Many sums of these are ties.
                random -> Math.scalb((double) random.nextInt(1 << 30), random.nextInt(30) - 1_074),
                random -> Double.MAX_VALUE * random.nextDouble());
    }

    @ParameterizedTest
    @MethodSource("kindsOfValue")
    void isTheExactSumRoundedOnce(ToDoubleFunction<Random> kind) {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            ExactSum sum = new ExactSum();
            BigDecimal exact = BigDecimal.ZERO;
            List<Double> values = new ArrayList<>();
            for (int step = 0; step < 50; step++) {
                if (values.isEmpty() || random.nextBoolean()) {
                    double value = kind.applyAsDouble(random) * (random.nextBoolean() ? 1 : -1);
                    values.add(value);
                    sum.add(value);
                    exact = exact.add(new BigDecimal(value));
                } else {
                    double value = values.remove(random.nextInt(values.size()));
                    sum.remove(value);
                    exact = exact.subtract(new BigDecimal(value));
                }

                assertThat((Object) sum.value())
                        .as("the sum of %s", values)
                        .isEqualTo(Double.parseDouble(exact.toString()));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NaN 1, NaN",
        "Infinity 1, Infinity",
        "-Infinity -Infinity, -Infinity",
        "Infinity -Infinity, NaN",
        "-0.0, 0.0",
        "1e300 1 -1e300, 1",
        "0x1.fffffffffffffp1023 0x1p970, Infinity",
        "0x1.fffffffffffffp1023 0x1p970 -0x1p-1074, 0x1.fffffffffffffp1023",
        "1 0x1p-53, 1",
        "1 0x1p-53 0x1p-1074, 0x1.0000000000001p0",
        "0x1.0000000000001p0 0x1p-53, 0x1.0000000000002p0"
    })
    void getsTheEdgesRightAndKeepsNoTraceOfThem(String values, String expected) {
        double[] terms = Arrays.stream(values.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        ExactSum sum = new ExactSum();

        Arrays.stream(terms).forEach(sum::add);
        assertThat((Object) sum.value()).isEqualTo(Double.parseDouble(expected));

        sum.add(0.1);
        Arrays.stream(terms).forEach(sum::remove);
        assertThat(sum.value()).isEqualTo(0.1);
    }
}
