package dev.weir.streams.lookupmodel;

import dev.weir.Outcome;
import java.util.NoSuchElementException;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** One call to the backend, which the test answers when it likes, also after a cancellation. */
final class Call implements Subscription {
    /** What was asked: the source and its key. */
    final String question;

    final long startedAt;
    private final int number;
    private final Subscriber<? super String> subscriber;
    private int items;
    private boolean cancelled;
    private boolean ended;

    /** What it has said while it was still wanted. */
    private Outcome<String> answer = new Outcome.Pending<>();

    Call(String question, int number, long startedAt, Subscriber<? super String> subscriber) {
        this.question = question;
        this.number = number;
        this.startedAt = startedAt;
        this.subscriber = subscriber;
    }

    void emit() {
        String item = question + "#" + number + "." + items++;
        say(new Outcome.Ready<>(item));
        subscriber.onNext(item);
    }

    void fail() {
        RuntimeException error = new IllegalStateException(toString());
        say(new Outcome.Failed<>(error));
        ended = true;
        subscriber.onError(error);
    }

    void complete() {
        if (items == 0) {
            say(new Outcome.Failed<>(new NoSuchElementException()));
        }
        ended = true;
        subscriber.onComplete();
    }

    private void say(Outcome<String> outcome) {
        answer = cancelled ? answer : outcome;
    }

    Outcome<String> answer() {
        return answer;
    }

    boolean hasAnswered() {
        return !(answer instanceof Outcome.Pending);
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isCancelled() {
        return cancelled;
    }

    boolean isOpen() {
        return !cancelled && !ended;
    }

    boolean sent(String item) {
        return item.startsWith(this + ".");
    }

    @Override
    public void request(long count) {}

    @Override
    public void cancel() {
        cancelled = true;
    }

    @Override
    public String toString() {
        return question + "#" + number;
    }
}
