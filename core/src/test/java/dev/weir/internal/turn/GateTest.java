package dev.weir.internal.turn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Background;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The gate's word, step by step: through a graph, which thread wins a free gate is a matter of timing. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GateTest {
    private static final long HOLDER = Long.MAX_VALUE >>> 8;

    private final Gate gate = new Gate();

    @Test
    void aWaiterThatKeepsLosingIsNotOvertaken() {
        assertThat(gate.tryEnterIdle(HOLDER)).isTrue();
        CountDownLatch entered = new CountDownLatch(1);
        Background<Void> waiter = Background.run(() -> {
            gate.await(ThreadState.current());
            entered.countDown();
        });
        Background.awaitUntil(gate::hasWaiter);
        long unreserved = gate.idleTicket();

        // Waking up to a gate that is held is a loss. The reservation is the only change that it makes to the word.
        Background.awaitUntil(() -> {
            LockSupport.unpark(waiter.thread());
            return gate.idleTicket() != unreserved;
        });
        assertThat(gate.leaveUnlessMail()).isTrue();

        assertThat(gate.tryEnterIdle(HOLDER)).isFalse();
        Background.await(entered);
    }

    @Test
    void aFreeGateWithMailAdmitsOnlyAThreadThatComesForTheMail() {
        assertThat(gate.tryEnterIdle(HOLDER)).isTrue();

        gate.leaveWithMail();

        assertThat(gate.tryEnterIdle(HOLDER)).isFalse();
        assertThat(gate.tryEnterForMail(HOLDER)).isTrue();
    }

    @Test
    void theHolderCannotLeaveWithoutHearingOfMail() {
        assertThat(gate.tryEnterIdle(HOLDER)).isTrue();

        gate.flagMail();

        assertThat(gate.leaveUnlessMail()).isFalse();
        assertThat(gate.isHeld()).isTrue();
        assertThat(gate.leaveUnlessMail()).isTrue();
    }
}
