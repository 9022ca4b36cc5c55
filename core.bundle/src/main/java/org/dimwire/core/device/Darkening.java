package org.dimwire.core.device;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light.Ending;
import org.dimwire.core.config.Problem;
import org.dimwire.core.time.Scheduler;

/**
 * Follows each command that darkens one device, until the command has reached the wires and the disk. Each such command
 * gets a deadline in the {@link DeviceDeadlines}, which calls darkness overdue a second after that deadline. This class never
 * takes the device's lock itself, so it works while the device hangs.
 */
public final class Darkening {
    private final Goals goals;
    private final Output output;
    private final DeviceLock lock;
    private final DeviceLog log;
    private final Scheduler scheduler;
    private final DeviceDeadlines deadlines;

    Darkening(Goals goals, Output output, DeviceLock lock, DeviceLog log, Scheduler scheduler) {
        this.goals = goals;
        this.output = output;
        this.lock = lock;
        this.log = log;
        this.scheduler = scheduler;
        deadlines = new DeviceDeadlines(scheduler, output::connection);
    }

    /** Begins to switch all lights of the device off. This never waits. */
    public PendingOff beginOff() {
        Map<LightId, Brightness> all = new LinkedHashMap<>();
        lights().forEach(light -> all.put(light.id(), Brightness.OFF));
        return beginOff(all, Goal::asking);
    }

    /** Waits until the latest off, removal or stop has reached the wires. Returns false if that takes longer than this. */
    public boolean awaitDark(long nanos) {
        return scheduler.await(goals.get().dark(), nanos);
    }

    /** Whether the device should have been dark a second ago, and may still be lit. This never waits. */
    public boolean overdue() {
        return deadlines.darknessOverdue();
    }

    /** Erases the brightnesses that are stored for the device. This never waits; see {@link #awaitStored()}. */
    public void eraseStoredLevels() {
        goals.erase();
    }

    /** Waits up to a second until each of the device's lights that is off is also stored as off, and otherwise warns. */
    public void awaitStored() {
        awaitStored(goals.storeOffs(output.state()), DeviceDeadlines.HANG_THRESHOLD);
    }

    /** Whether a light has been switched off, but the disk may still list it as lit. This never waits. */
    public boolean hasUnstoredOff() {
        return goals.hasUnstoredOff(output.state());
    }

    /** Returns whether the off is stored. */
    boolean awaitStored(CompletableFuture<Boolean> stored, long nanos) {
        scheduler.await(stored, nanos);
        boolean inTime = stored.getNow(false);
        log.offStored(inTime);
        return inTime;
    }

    /** Whether core is stopping, so that the next core will take the device over from the disk. */
    boolean stopping() {
        return goals.get().end().equals(Optional.of(Problem.STOPPING));
    }

    /**
     * Begins to switch lights off. Earlier commands for these lights that have not run yet will fail, because they would
     * switch the lights on again. This never waits.
     *
     * @param change makes a light's new {@link Goal} from its old goal and the brightness that is asked for
     */
    PendingOff beginOff(Map<LightId, Brightness> asked, BiFunction<Goal, Brightness, Goal> change) {
        Goals.Value off = recordOff(asked, (goal, to) -> change.apply(goal, to).failingWaiters());
        lock.refreshSoon();
        return new PendingOff(
                this, List.copyOf(asked.keySet()), off.dark(), goals.storeOffs(output.state()), scheduler);
    }

    /**
     * Changes the goals to off, and returns the new goals. Levels that were stored while the device had {@code startup =
     * restore} become off too. The caller must have the wires brought up to date.
     */
    Goals.Value recordOff(Map<LightId, Brightness> asked, BiFunction<Goal, Brightness, Goal> change) {
        Goals.Value off = goals.switchOff(asked, change);
        deadlines.expectDark(0, off.dark());
        goals.switchOffOldLevels(output.state());
        return off;
    }

    /** Runs a command that must wait for the device's lock before it can switch a light off, such as a toggle. */
    <T> T followQueuedOff(Supplier<T> command) {
        // As with any off, darkness is due at once.
        return deadlines.runWithDeadline(0, command);
    }

    /** Starts a fade to off that takes this long. Like every off, this returns once the off is stored, or after a second. */
    CompletableFuture<Ending> followFade(long nanos, Supplier<CompletableFuture<Ending>> start) {
        // Darkness is due after the fade's time. That time is counted from the call while the command waits for the
        // device's lock, and is counted afresh once the fade has started.
        CompletableFuture<Ending> fade = deadlines.runWithDeadline(nanos, start);
        deadlines.expectDark(nanos, fade);
        awaitStored();
        // The caller gets a copy, because cancelling that future must not lift the deadline.
        return fade.copy();
    }

    /** Makes the device dark for good. A removed device also loses its lights. This never waits. */
    void end(Problem why) {
        deadlines.expectDark(0, goals.end(why).dark());
        lock.refreshSoon();
        if (why.equals(Problem.REMOVED)) {
            output.views().withdraw();
        }
    }

    /** Reports a fault if the device hangs, and returns whether it needs another check later. This never waits. */
    boolean checkForHang() {
        boolean hangs = output.views().markIfHanging(deadlines);
        log.checkedForHang(hangs, overdue());
        return hangs || lock.taken();
    }

    List<LightView> lights() {
        return output.views().current();
    }
}
