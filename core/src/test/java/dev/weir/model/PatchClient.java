package dev.weir.model;

import dev.weir.streams.MapPatch;
import java.util.Map;
import java.util.TreeMap;

/** A subscriber that keeps a copy of a map from its patches, none of which may say what it already knows. */
final class PatchClient extends SubscriberClient<MapPatch<Integer, Integer>> {
    private Map<Integer, Integer> copy;

    PatchClient(Run run, int id, int map) {
        super(run, id, map);
    }

    @Override
    protected void receive(MapPatch<Integer, Integer> patch) {
        boolean empty = patch.updated().isEmpty() && patch.removed().isEmpty();
        run.referee.require(copy == null || !empty, name + " got an empty patch");
        if (copy == null) {
            copy = new TreeMap<>();
        }
        for (Integer key : patch.removed()) {
            run.referee.require(copy.remove(key) != null, name + " was told to remove the absent key " + key);
        }
        patch.updated()
                .forEach((key, value) -> run.referee.require(
                        !value.equals(copy.put(key, value)), name + " was told again that " + key + " is " + value));
        Cell.keysOf(node).forEach(cell -> run.referee.sees(name, cell, Result.ready(copy.get(cell.key()))));
    }

    @Override
    protected void fail(Throwable error) {
        run.referee.require(someKeyIs(Result.thrown(error)), name + " failed with " + error + ", which no key did");
    }

    @Override
    protected void complete() {
        run.referee.fault(name + " was completed");
    }

    @Override
    protected void checkAtRest() {
        if (isOwedTheNewest() && !run.oracle.narrow(world -> holds(world, Result.PENDING) || matches(world))) {
            run.referee.fault(name + " was left with " + copy);
        }
    }

    private boolean someKeyIs(Result result) {
        return run.oracle.narrow(world -> holds(world, result));
    }

    private boolean holds(World world, Result result) {
        return Cell.keysOf(node).stream()
                .anyMatch(cell -> world.of(cell).result().equals(result));
    }

    private boolean matches(World world) {
        return copy != null
                && Cell.keysOf(node).stream()
                        .allMatch(cell -> world.of(cell).result().equals(Result.ready(copy.get(cell.key()))));
    }
}
