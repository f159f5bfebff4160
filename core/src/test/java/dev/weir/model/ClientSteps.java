package dev.weir.model;

import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import java.util.List;

/** The steps that start, drive and close clients. One that names a client that was never started does nothing. */
final class ClientSteps {
    private ClientSteps() {}

    record StartEffect(int id, EffectClient.Timing timing, Formula formula, Formula child, Integer writesTo)
            implements Step {
        @Override
        public List<Integer> nodes() {
            return Formula.inputsOf(formula, child, writesTo == null ? null : new Formula.Get(writesTo));
        }

        @Override
        public void perform(Run run) {
            run.started.put(id, EffectClient.start(run, this));
        }

        @Override
        public String toString() {
            return "Effect c" + id + " " + timing + " reads " + formula
                    + (child == null ? "" : ", owns an effect that reads " + child)
                    + (writesTo == null ? "" : ", writes its result to n" + writesTo);
        }
    }

    record Observe(int id, int node) implements WriteSteps.OnNode {
        @Override
        public void perform(Run run) {
            run.started.put(id, new ObservationClient(run, id, node));
        }
    }

    /** Subscribes with {@code latest()}. */
    record Subscribe(int id, int node) implements WriteSteps.OnNode {
        @Override
        public void perform(Run run) {
            LatestClient client = new LatestClient(run, id, node);
            run.started.put(id, client);
            StreamSignals.toPublisher(run.signal(node)).subscribe(client);
        }
    }

    record SubscribeBuffered(int id, int node, int capacity, boolean dropsOldest) implements WriteSteps.OnNode {
        @Override
        public void perform(Run run) {
            BufferedClient client = new BufferedClient(run, id, node, capacity, dropsOldest);
            run.started.put(id, client);
            Delivery delivery = dropsOldest ? Delivery.dropOldest(capacity) : Delivery.buffer(capacity);
            StreamSignals.toPublisher(run.signal(node), delivery).subscribe(client);
        }
    }

    record SubscribeToPatches(int id, int node) implements WriteSteps.OnNode {
        @Override
        public void perform(Run run) {
            PatchClient client = new PatchClient(run, id, node);
            run.started.put(id, client);
            StreamSignals.patches(run.maps.get(node)).subscribe(client);
        }
    }

    /** A request, or the scheduled run of a watch or of an effect with an executor. */
    record Advance(int id, long amount) implements Step {
        @Override
        public void perform(Run run) {
            if (run.started.containsKey(id)) {
                run.started.get(id).advance(amount);
            }
        }
    }

    record Close(int id) implements Step {
        @Override
        public void perform(Run run) {
            if (run.started.containsKey(id)) {
                run.started.get(id).close();
            }
        }
    }
}
