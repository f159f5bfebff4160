package dev.weir.model;

import dev.weir.Signal;
import dev.weir.Watch;
import dev.weir.testing.ManualExecutor;
import java.util.List;
import java.util.function.Consumer;

/** An effect or a watch. It reads a formula, and may own another effect and write its result to a source. */
final class EffectClient implements Client {
    enum Timing {
        IN_TURN,
        ON_EXECUTOR,
        WATCH
    }

    private final Run run;
    private final String name;
    private final Formula formula;
    private final Probe probe;
    private final ManualExecutor scheduled = new ManualExecutor();
    private Timing timing = Timing.IN_TURN;
    private Runnable afterReading = () -> {};
    private Consumer<Integer> onResult = unused -> {};
    private EffectClient owner;
    /** The input of the bind that owns it, which it may pull to learn whether it should still run. */
    private Integer guard;

    private Runnable closer;
    private boolean cleanupDue;
    private boolean mustRun;
    private boolean isFirstRun = true;
    private boolean advancing;
    /** Whether a stabilization has found it out of date while its owner waited to be run, and it has not run since. */
    private boolean runOwed;

    private boolean ownsAnother;
    private boolean closed;

    private EffectClient(Run run, String name, Formula formula) {
        this.run = run;
        this.name = name;
        this.formula = formula;
        this.probe = run.probe(null, name);
        run.referee.clients().add(this);
    }

    static EffectClient start(Run run, ClientSteps.StartEffect step) {
        EffectClient effect = new EffectClient(run, "effect c" + step.id(), step.formula());
        effect.timing = step.timing();
        if (step.child() != null) {
            effect.ownsAnother = true;
            effect.afterReading = () -> {
                EffectClient child = new EffectClient(run, "the child of effect c" + step.id(), step.child());
                child.owner = effect;
                child.startOwned();
            };
        }
        if (step.writesTo() != null) {
            effect.onResult = value -> run.write(step.writesTo(), Result.ready(value));
        }
        effect.create();
        return effect;
    }

    static void startInBind(Run run, int node, int selector, Formula formula, Signal<Integer> returned) {
        EffectClient effect = new EffectClient(run, "the effect in n" + node, formula);
        effect.guard = selector;
        effect.probe.redirect(node, returned);
        effect.startOwned();
    }

    private void startOwned() {
        run.graph.onCleanup(() -> closed = true);
        create();
    }

    private void create() {
        boolean scheduledByHand = timing != Timing.IN_TURN || (owner != null && owner.timing != Timing.IN_TURN);
        if (!scheduledByHand && !run.scenario.options().manualStabilization()) {
            probe.forbidNeedlessRuns();
        }
        closer = switch (timing) {
            case IN_TURN -> run.graph.effect(name, this::body)::close;
            case ON_EXECUTOR -> run.graph.effect(scheduled, this::body)::close;
            case WATCH -> run.graph.watch(this::body, this::schedule)::close;
        };
    }

    private void schedule(Watch watch) {
        run.referee.require(scheduled.queued() == 0, name + " was scheduled twice");
        scheduled.execute(watch::run);
    }

    private void body() {
        run.referee.require(!closed, name + " ran after it was closed");
        run.referee.require(!cleanupDue, name + " ran before the cleanup of its last run");
        run.referee.require(timing == Timing.IN_TURN ? mayPull() : advancing, name + " ran when it was not its time");
        if (owner != null && run.maySettle()) {
            owner.probe.checkUpToDate();
        }
        run.oracle.effectRuns();
        mustRun = false;
        runOwed = false;
        cleanupDue = true;
        run.graph.onCleanup(() -> {
            run.referee.require(cleanupDue, "a cleanup of " + name + " ran twice");
            cleanupDue = false;
        });
        Integer value;
        try {
            value = probe.run(() -> formula.evaluate(probe));
        } catch (RuntimeException e) {
            run.expectReport(e);
            throw e;
        }
        afterReading.run();
        onResult.accept(value);
    }

    @Override
    public List<Integer> nodes() {
        return guarded().inputs();
    }

    @Override
    public List<Cell> reads(World world, boolean glances) {
        return world.of(guarded()).reads(glances);
    }

    private Formula guarded() {
        return guard == null ? formula : new Formula.Glance(guard, formula);
    }

    @Override
    public boolean mayPull() {
        return !closed && (timing == Timing.IN_TURN ? isFirstRun || run.maySettle() : advancing || mayBeChecked());
    }

    /** A stabilization has to know whether the owner's next run will close what it owns, or that must move now. */
    private boolean mayBeChecked() {
        return ownsAnother && run.scenario.options().manualStabilization() && run.maySettle();
    }

    @Override
    public boolean isUpToDate() {
        return !closed && scheduled.queued() == 0 && run.mustSettle() && (owner == null || owner.isUpToDate());
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public void advance(long amount) {
        if (scheduled.queued() > 0) {
            advancing = true;
            scheduled.runNext();
            advancing = false;
        }
    }

    @Override
    public void beforeMutation(Cell cell) {
        mustRun |= probe.hasRead(cell);
    }

    @Override
    public void check() {
        isFirstRun = !probe.hasRun();
        checkMovesWithItsOwner();
        run.referee.require(!closed || !cleanupDue, name + " was closed without its cleanup");
        run.referee.require(closed || timing != Timing.IN_TURN || probe.hasRun(), name + " has never run");
        if (isUpToDate()) {
            probe.checkUpToDate();
            run.referee.require(!mustRun, name + " missed a mutation");
        }
    }

    private void checkMovesWithItsOwner() {
        if (owner == null || closed) {
            return;
        }
        if (owner.scheduled.queued() == 0) {
            run.referee.require(
                    !runOwed || !probe.isSurelyOutdated(), name + " was stabilized, but did not run with its owner");
            runOwed = false;
        } else if (run.mustSettle()) {
            runOwed = probe.isSurelyOutdated();
        }
    }

    @Override
    public void close() {
        closed = true;
        closer.run();
    }
}
