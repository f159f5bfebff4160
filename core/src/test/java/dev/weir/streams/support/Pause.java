package dev.weir.streams.support;

import dev.weir.testing.Background;
import java.util.concurrent.CountDownLatch;

/** A place in a callback where one thread stops until the test lets it go on. */
public final class Pause {
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CountDownLatch resumed = new CountDownLatch(1);

    public void here() {
        reached.countDown();
        Background.await(resumed);
    }

    public void awaitReached() {
        Background.await(reached);
    }

    public void resume() {
        resumed.countDown();
    }
}
