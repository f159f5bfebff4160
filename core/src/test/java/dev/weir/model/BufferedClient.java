package dev.weir.model;

import dev.weir.streams.BufferOverflowException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A subscriber with {@code buffer} or {@code dropOldest}. After each step it is compared with a plain queue. */
final class BufferedClient extends SubscriberClient<Integer> {
    private static final String COMPLETION = "completion";
    private static final String OVERFLOW = "overflow";

    private final Cell cell;
    private final int capacity;
    private final boolean dropsOldest;
    private final List<Object> received = new ArrayList<>();
    private final List<Object> expected = new ArrayList<>();
    private final Deque<Integer> queue = new ArrayDeque<>();
    private Integer lastSent;
    private Object ending;
    private boolean mutatedInThisStep;
    private boolean mutatedSinceSent;
    private boolean droppedSinceSent;

    BufferedClient(Run run, int id, int node, int capacity, boolean dropsOldest) {
        super(run, id, node);
        this.cell = Cell.of(node);
        this.capacity = capacity;
        this.dropsOldest = dropsOldest;
    }

    @Override
    protected void receive(Integer value) {
        received.add(value);
    }

    @Override
    protected void fail(Throwable error) {
        received.add(error instanceof BufferOverflowException ? OVERFLOW : resultOf(error));
    }

    @Override
    protected void complete() {
        received.add(COMPLETION);
    }

    @Override
    public boolean mayPull() {
        return ending == null;
    }

    @Override
    public boolean isUpToDate() {
        return !isClosed() && ending == null;
    }

    @Override
    public void beforeMutation(Cell mutated) {
        mutatedInThisStep = mutated.equals(cell);
        mutatedSinceSent |= mutatedInThisStep;
    }

    @Override
    protected void checkAtRest() {
        sendQueued();
        if (ending == null) {
            take(run.peek(cell));
            sendQueued();
        }
        if (ending == null && (mustBeFrozen() || (received.contains(COMPLETION) && mayBeFrozen()))) {
            ending = COMPLETION;
        }
        if (ending != null && queue.isEmpty()) {
            expected.add(ending);
        }
        run.referee.require(received.equals(expected), name + " got " + received + ", not " + expected);
        received.clear();
        expected.clear();
        mutatedInThisStep = false;
    }

    private void take(Result now) {
        if (now.isPending()) {
            return;
        }
        if (now.value() == null) {
            ending = now;
            return;
        }
        if (!mutatedInThisStep && now.value().equals(queue.isEmpty() ? lastSent : queue.getLast())) {
            return;
        }
        if (queue.size() == capacity && !dropsOldest) {
            ending = OVERFLOW;
            return;
        }
        queue.add(now.value());
        if (queue.size() > capacity) {
            droppedSinceSent = true;
            queue.remove();
        }
    }

    /** Demand is left over only if the queue is empty; otherwise it was used up by what was received. */
    private void sendQueued() {
        long values = received.stream().filter(Integer.class::isInstance).count();
        while (!queue.isEmpty()) {
            if (!droppedSinceSent || mutatedSinceSent || !queue.getFirst().equals(lastSent)) {
                if (!hasDemand() && expected.size() >= values) {
                    return;
                }
                lastSent = queue.getFirst();
                expected.add(lastSent);
                droppedSinceSent = false;
                mutatedSinceSent = false;
            }
            queue.remove();
        }
    }
}
