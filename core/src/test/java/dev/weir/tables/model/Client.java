package dev.weir.tables.model;

import dev.weir.Effect;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.streams.MapPatch;
import dev.weir.streams.StreamSignals;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** Someone who observes a signal or a map, and checks all that it is shown. */
abstract class Client {
    final String name;
    final Session session;
    private final Function<Facts, Object> expected;
    private Object shown;

    private Client(String name, Session session, Function<Facts, Object> expected) {
        this.name = name;
        this.session = session;
        this.expected = expected;
    }

    void request() {}

    abstract void close();

    /** Whether it must have been shown that state by the end of a turn. */
    abstract boolean isOwed(Object state);

    final void show(Object state) {
        shown = state;
        session.agree(name + " was shown", state, expected.apply(session.facts));
    }

    final void checkAfterTurn() {
        Object state = expected.apply(session.facts);
        if (isOwed(state)) {
            session.agree(name + " is left with", shown, state);
        }
    }

    static Client effect(Session session, Reading reading) {
        Signal<? extends Outcome<?>> outcome = reading.signal().outcome();
        return new Client("an effect on " + reading.name(), session, reading.expected()) {
            private final Effect effect = outcome.graph().effect(() -> show(Trouble.stateOf(outcome.get())));

            @Override
            void close() {
                effect.close();
            }

            @Override
            boolean isOwed(Object state) {
                return true;
            }
        };
    }

    static Client subscriber(Session session, Reading reading) {
        var client = new Paced<Outcome<?>>("a subscriber of " + reading.name(), session, reading.expected()) {
            @Override
            Object stateAfter(Outcome<?> outcome) {
                return Trouble.stateOf(outcome);
            }
        };
        StreamSignals.toPublisher(reading.signal().outcome()).subscribe(client);
        return client;
    }

    static Client patches(Session session, Stage stage) {
        Function<Facts, Object> expected = facts -> stage.rows(facts).whole(values -> values);
        var client = new Paced<MapPatch<Integer, Integer>>("patches of " + stage.name(), session, expected) {
            private final Map<Integer, Integer> copy = new TreeMap<>();

            @Override
            Object stateAfter(MapPatch<Integer, Integer> patch) {
                patch.removed().forEach(key -> session.agree(name + " knew " + key, copy.remove(key) != null, true));
                patch.updated()
                        .forEach((key, value) -> session.agree(
                                name + " had " + key + "=" + value, value.equals(copy.put(key, value)), false));
                return Map.copyOf(copy);
            }

            @Override
            boolean isOwed(Object state) {
                return super.isOwed(state) && state != Trouble.PENDING;
            }
        };
        StreamSignals.patches(stage.map()).subscribe(client);
        return client;
    }

    /** A subscriber that often has no demand. */
    private abstract static class Paced<T> extends Client implements Subscriber<T> {
        private Subscription subscription;
        private int demand;

        Paced(String name, Session session, Function<Facts, Object> expected) {
            super(name, session, expected);
        }

        abstract Object stateAfter(T item);

        @Override
        public void onSubscribe(Subscription given) {
            subscription = given;
            request();
        }

        @Override
        void request() {
            demand += 2;
            subscription.request(2);
        }

        @Override
        public void onNext(T item) {
            demand--;
            show(stateAfter(item));
        }

        @Override
        public void onError(Throwable error) {
            demand = Integer.MIN_VALUE;
            show(Trouble.stateOf(error));
        }

        @Override
        public void onComplete() {
            session.agree(name + " has completed", true, false);
        }

        @Override
        void close() {
            subscription.cancel();
        }

        @Override
        boolean isOwed(Object state) {
            return demand > 0;
        }
    }
}
