package org.dimwire.core.device;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.Tally;
import org.jspecify.annotations.Nullable;

/** Moves a device from one state to the next. The device's setup job makes each move. */
final class Switchover {
    /** What a device showed before a change of its settings, which is all that is needed to undo the change. */
    record Before(DeviceState state, Goals.Value goals, List<Current> currents) {
        boolean lit() {
            return currents.stream().anyMatch(current -> !current.isZero());
        }
    }

    private final DeviceLock lock;
    private final Output output;
    private final Goals goals;
    private final Tally tally;
    private final Scheduler scheduler;

    Switchover(DeviceLock lock, Output output, Goals goals, Tally tally, Scheduler scheduler) {
        this.lock = lock;
        this.output = output;
        this.goals = goals;
        this.tally = tally;
        this.scheduler = scheduler;
    }

    /** Has a worker close the wires if their transport has left. Any thread may call this. */
    void closeIfTransportLeft() {
        if (output.needsCatchUp()) {
            lock.refreshSoon();
        }
    }

    /** Waits for the worker that {@link #closeIfTransportLeft} has started, and returns false if that worker hangs. */
    boolean awaitClosed() {
        return !output.needsCatchUp() || lock.awaitRefreshed(DeviceDeadlines.HANG_THRESHOLD);
    }

    /** Closes the wires if the device has ended, or if they have failed or lost their transport. */
    void closeUnusableWires() {
        if (output.needsCatchUp()) {
            // Each turn on the lock begins by closing such wires.
            lock.inTurn(() -> {});
        }
    }

    Before before() {
        return new Before(
                output.state(),
                goals.get(),
                output.views().current().stream()
                        .map(light -> light.state().current())
                        .toList());
    }

    /** Opens the wires of the next state. The light stays on meanwhile, unless the new wires need one of its lines. */
    Connection open(DeviceState next, Resolver.Route route) throws IOException {
        if (output.state()
                .wiring()
                .filter(next.wiring().orElseThrow()::sharesALineWith)
                .isPresent()) {
            lock.inTurn(() -> output.disconnect(Problem.SETTING_UP));
        }
        return new Connection(route, next.config().orElseThrow().chip(), scheduler, tally, lock::refreshSoon);
    }

    /** Closes wires that were opened for a move which has not taken place. */
    void closeIfUnused(@Nullable Connection opened) {
        if (opened != null && !output.connection().equals(Optional.of(opened))) {
            opened.close();
        }
    }

    /** Moves to the next state, unless the device has ended or the state needs wires that have failed meanwhile. */
    void install(DeviceState next, @Nullable Connection opened) {
        if (!next.equals(output.state())) {
            lock.refreshAfter(() -> installInTurn(next, opened));
        }
    }

    /**
     * Moves a lit light to new wires for a test, during which it gets no brighter than it was before. The move is
     * undone unless the light reaches its level there and {@code store} then returns true.
     */
    void installAndTest(
            DeviceState next, Connection opened, Before before, Consumer<Problem> refuse, BooleanSupplier store) {
        boolean stored = false;
        try {
            lock.inTurn(() -> {
                output.beginWireTest(before.currents());
                installInTurn(next, opened);
                output.catchUp();
                output.wireTestFailure().ifPresent(refuse);
            });
            stored = store.getAsBoolean();
        } finally {
            endWireTest(stored, before);
        }
    }

    /** After an undone move the device has no wires. The next run of the setup job opens the old wires again. */
    private void endWireTest(boolean stored, Before before) {
        lock.refreshAfter(() -> {
            output.endWireTest();
            if (!stored) {
                goals.restoreGroups(before.goals());
                installInTurn(before.state().disconnected(Problem.SETTING_UP), null);
            }
        });
    }

    private void installInTurn(DeviceState next, @Nullable Connection opened) {
        if (goals.get().end().isEmpty()
                && (opened != null || !next.connected() || output.state().connected())) {
            output.install(next, opened);
        }
    }
}
