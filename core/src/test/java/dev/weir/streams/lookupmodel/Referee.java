package dev.weir.streams.lookupmodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Outcome;
import dev.weir.streams.lookupmodel.Formula.Leaf;
import dev.weir.streams.lookupmodel.Formula.Needs;
import dev.weir.streams.lookupmodel.World.Observer;
import dev.weir.streams.lookupmodel.World.Read;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Stream;

/** Holds a world, after each step, to what is promised about values, calls and waiting. */
final class Referee {
    private final World world;

    /** For each question, the time until which it may be connected although nothing needs it. */
    private final Map<String, Long> mayLiveUntil = new HashMap<>();

    /** For each observer that waits, the open calls that its last finished run read directly. */
    private final Map<Observer, List<Call>> owed = new HashMap<>();

    private Set<String> kept = Set.of();
    private int callsBefore;

    Referee(World world) {
        this.world = world;
    }

    void check() {
        Needs needs = new Needs();
        world.observers.forEach(observer -> checkObserver(observer, needs));
        for (Read read : List.copyOf(world.reads)) {
            if (read.result().get() == null) {
                checkStillWaiting(read, needs);
            } else {
                checkFresh(read);
                world.reads.remove(read);
                noteWhatMayLinger();
            }
        }
        needs.leaves.forEach(this::checkNeeded);
        checkNothingElseIsOpen(needs);
        assertThat(unansweredFetches()).as("fetches of the loader").isLessThanOrEqualTo(world.limit);
        callsBefore = world.calls.size();
    }

    private void checkObserver(Observer observer, Needs needs) {
        int failuresBefore = needs.failures;
        Outcome<String> expected = observer.formula().evaluate(needs);
        assertThat(observer.seen().get()).as("what an observer has seen").isEqualTo(expected);
        if (!(expected instanceof Outcome.Pending) || needs.failures > failuresBefore) { // A failure finishes a run.
            owed.put(observer, expected instanceof Outcome.Ready ? directCallsOf(observer.formula()) : List.of());
            return;
        }
        List<Call> stillAsked = new ArrayList<>(owed.getOrDefault(observer, List.of()));
        stillAsked.removeIf(call -> call.question.equals(world.reloaded) || call.hasEnded());
        owed.put(observer, stillAsked);
        assertThat(stillAsked).as("calls of a function that waits").noneMatch(Call::isCancelled);
    }

    private List<Call> directCallsOf(Formula formula) {
        List<String> questions = directQuestionsOf(formula);
        return world.calls.stream()
                .filter(call -> call.isOpen() && questions.contains(call.question))
                .toList();
    }

    private static List<String> directQuestionsOf(Formula formula) {
        if (formula instanceof Formula.Pair pair) {
            return Stream.concat(directQuestionsOf(pair.first()).stream(), directQuestionsOf(pair.second()).stream())
                    .toList();
        }
        // A key that moves on lets go of its old question, so only the sources with a fixed one are owed.
        return formula instanceof Leaf leaf && leaf.fixed()
                ? List.of(leaf.question().get())
                : List.of();
    }

    /** A needed source has one call, of its own time, and shows what that has said. */
    private void checkNeeded(String question, Leaf leaf) {
        Call call = latestCall(question);
        Outcome<String> shown = leaf.signal().outcome().get();
        if (shown instanceof Outcome.Ready<String> ready) {
            assertThat(ready.value()).as("the answer to " + question).startsWith(question + "#");
        }
        if (isQueued(question, call)) {
            assertThat(unansweredFetches()).as("fetches ahead of " + question).isEqualTo(world.limit);
            return;
        }
        assertThat(call).as("the call for " + question).isNotNull().matches(c -> !c.isCancelled(), "not cancelled");
        if (!kept.contains(question) && !mayLive(question, 100)) {
            assertThat(world.calls.indexOf(call))
                    .as("a new call for " + question)
                    .isGreaterThanOrEqualTo(callsBefore);
        }
        if (call.answer() instanceof Outcome.Failed<String> failed
                && failed.error() instanceof NoSuchElementException) {
            boolean keepsValue = question.equals(World.STREAM) && shown instanceof Outcome.Ready;
            assertThat(keepsValue
                            || (shown instanceof Outcome.Failed<String> f
                                    && f.error() instanceof NoSuchElementException))
                    .as("%s after the empty %s", shown, call)
                    .isTrue();
        } else if (call.hasAnswered()) {
            assertThat(shown).as("the state after " + call).isEqualTo(call.answer());
        }
    }

    private void checkNothingElseIsOpen(Needs needs) {
        Set<String> keptNow = new HashSet<>(needs.leaves.keySet());
        if (needs.anyWaiting) {
            keptNow.addAll(kept);
            world.calls.stream()
                    .map(call -> call.question)
                    .filter(question -> mayLive(question, 0))
                    .forEach(keptNow::add);
        }
        Set<String> left = new HashSet<>(kept);
        if (world.somebodyCame) { // They may have observed, in passing, a key that was being kept.
            mayLiveUntil.keySet().stream()
                    .filter(question -> mayLive(question, 0))
                    .forEach(left::add);
        }
        left.stream()
                .filter(question -> question.startsWith(World.LOADER))
                .forEach(question -> mayLiveUntil.merge(question, world.now() + world.keepMillis, Math::max));
        kept = keptNow;
        List<String> open = world.calls.stream()
                .filter(Call::isOpen)
                .map(call -> call.question)
                .toList();
        assertThat(open)
                .as("open calls")
                .doesNotHaveDuplicates()
                .allMatch(question -> kept.contains(question) || mayLive(question, 0), "needed or kept");
    }

    /** What a read gave up on may stay. */
    private void noteWhatMayLinger() {
        for (String question : Stream.concat(
                        kept.stream(), world.calls.stream().skip(callsBefore).map(call -> call.question))
                .toList()) {
            Call call = latestCall(question);
            boolean mayHaveGivenUp = call == null || !call.hasAnswered() || isQueued(question, call);
            if (mayHaveGivenUp) {
                mayLiveUntil.merge(question, world.now() + 30_000, Math::max);
            }
        }
    }

    private void checkStillWaiting(Read read, Needs all) {
        Needs own = new Needs();
        Outcome<String> outcome = read.formula().evaluate(own);
        all.leaves.putAll(own.leaves);
        all.anyWaiting |= own.anyWaiting;
        long waited = world.now() - read.startedAt();
        assertThat(waited).as("the wait of a read").isLessThan(outcome instanceof Outcome.Pending ? 5_000 : 2_000);
        if (!(outcome instanceof Outcome.Pending)) {
            assertThat(own.leaves.keySet())
                    .as("the sources of a read that waits")
                    .anyMatch(question -> {
                        Call call = latestCall(question);
                        return isQueued(question, call) || (!call.hasAnswered() && !hasTimedOut(read, call));
                    });
        }
    }

    /** Every part of the result is from the latest call for its question, unless the read's time for that was up. */
    private void checkFresh(Read read) {
        if (!(read.result().get() instanceof Outcome.Ready<String> ready)) {
            assertThat(read.result().get() instanceof Outcome.Failed || world.now() - read.startedAt() == 5_000)
                    .as("an empty read has had its time")
                    .isTrue();
            return;
        }
        for (String part : ready.value().split(" ", -1)) {
            if (part.equals(Formula.OrElse.PLACEHOLDER)) {
                assertThat(world.limit < Integer.MAX_VALUE
                                || world.calls.stream()
                                        .anyMatch(call -> !call.hasAnswered() && hasTimedOut(read, call)))
                        .as("a placeholder comes only after a wait")
                        .isTrue();
            } else {
                Call call = latestCall(part.substring(0, part.indexOf('#')));
                boolean mayHaveQueued = world.limit < Integer.MAX_VALUE && part.startsWith(World.LOADER);
                boolean wasEmpty = part.startsWith(World.STREAM) && call.hasEnded();
                assertThat(call.sent(part) || hasTimedOut(read, call) || mayHaveQueued || wasEmpty)
                        .as("%s is fresh", part)
                        .isTrue();
            }
        }
    }

    private boolean hasTimedOut(Read read, Call call) {
        long limit = call.question.equals(World.STREAM) ? 500 : 2_000;
        return world.now() - Math.min(read.startedAt(), call.startedAt) >= limit;
    }

    private boolean mayLive(String question, long slack) {
        return world.now() < mayLiveUntil.getOrDefault(question, Long.MIN_VALUE / 2) + slack;
    }

    private boolean isQueued(String question, Call call) {
        return question.startsWith(World.LOADER)
                && world.cache
                        .at(Integer.parseInt(question.substring(World.LOADER.length())))
                        .loading()
                        .get()
                && (call == null || !call.isOpen() || call.hasAnswered());
    }

    private long unansweredFetches() {
        return world.calls.stream()
                .filter(call -> call.question.startsWith(World.LOADER) && call.isOpen() && !call.hasAnswered())
                .count();
    }

    private Call latestCall(String question) {
        return world.calls.stream()
                .filter(call -> call.question.equals(question))
                .reduce(null, (earlier, later) -> later);
    }
}
