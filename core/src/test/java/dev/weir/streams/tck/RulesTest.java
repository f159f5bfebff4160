package dev.weir.streams.tck;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;

class RulesTest {
    @Test
    void aRequiredRuleThatIsSkippedFails() {
        DynamicTest rule = Rules.of(PublisherVerification.class, PublisherTck.REQUIRED_RULES, TooShort::new)
                .filter(test -> test.getDisplayName().startsWith("required_spec101"))
                .findFirst()
                .orElseThrow();

        assertThatThrownBy(rule.getExecutable()::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("required_spec101", "was skipped");
    }

    /** Says that its publisher has no elements, which makes the TCK skip most rules. */
    private static final class TooShort extends PublisherVerification<Long> implements AutoCloseable {
        TooShort() {
            super(Rules.environment());
        }

        @Override
        public long maxElementsFromPublisher() {
            return 0;
        }

        @Override
        public Publisher<Long> createPublisher(long elements) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Publisher<Long> createFailedPublisher() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void close() {}
    }
}
