package org.dimwire.core.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Names;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.store.Request;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Scale;
import org.dimwire.core.wire.Tally;

/**
 * The commands of one configured chip. Commands take turns on the {@link DeviceLock}. Switching off does not wait for
 * that lock. It only changes the {@link Goals}, which the thread that has the lock reads before each burst of pulses.
 */
public final class Device {
    private final Environment environment;
    private final Tally tally = new Tally();
    private final Goals goals;
    private final DeviceLog log;
    private final Output output;
    private final DeviceLock lock;
    private final Darkening darkening;

    /** {@code wiresFailed} is called when open wires have failed, and must not block. */
    public Device(String pid, Environment environment, Runnable wiresFailed) {
        this.environment = environment;
        DeviceState initial = DeviceState.unconfigured(Names.ofDevice(pid, Map.of()), Map.of(), Problem.SETTING_UP);
        goals = new Goals(pid, environment.store(), environment.claims());
        log = new DeviceLog(this, tally, environment);
        output = new Output(initial.claiming(Set.of()), goals, environment, log, wiresFailed);
        lock = new DeviceLock(output, environment);
        darkening = new Darkening(goals, output, lock, log, environment.scheduler());
    }

    /** This never waits. */
    public DeviceState state() {
        return output.state();
    }

    /** The lights, in the order of the chip's groups. This never waits. */
    public List<LightView> lights() {
        return output.views().current();
    }

    /** The light, or empty if it has been removed or renamed. This never waits. */
    public Optional<LightView> light(LightId id) {
        return lights().stream().filter(view -> view.id().equals(id)).findFirst();
    }

    /** This never waits. */
    public LightState state(LightId light) {
        return LightView.stateIn(lights(), light::equals, light.name());
    }

    /** This never waits. After an off command the request is for off, even if the LEDs are not dark yet. */
    public Request request(LightId light) {
        return goals.get().of(light.group()).request();
    }

    /** Returns the light's maximum in place of a current above it. This never waits. */
    public Brightness withinMaximum(LightId light, Brightness brightness) {
        return light(light)
                .flatMap(LightView::scale)
                .map(Scale::maximum)
                .filter(maximum -> brightness instanceof Brightness.Absolute asked
                        && asked.current().compareTo(maximum) > 0)
                .<Brightness>map(Brightness::of)
                .orElse(brightness);
    }

    /** This never waits. If another thread has the lock, the result repeats the transport's previous remarks. */
    public LightInfo info(LightId light) {
        lock.ifFree(() -> connection().ifPresent(Connection::readRemarks));
        return Details.of(
                light,
                state(light).current(),
                state(),
                connection(),
                tally,
                environment.catalog().get());
    }

    /** What the user should put right, although the device may work. This never waits. */
    public List<String> warnings() {
        return Details.warnings(state(), connection());
    }

    /**
     * Sets lights in one operation, and returns their states, in the map's order, once they show the new levels. If all
     * of the lights are to go off, this never throws, and waits for a second at most.
     */
    public List<LightState> set(Map<LightId, Brightness> asked) {
        Goals.Value atCall = goals.get();
        Map<LightId, Brightness> lit = new HashMap<>(asked);
        lit.values().removeIf(Request::isOff);
        if (lit.isEmpty()) {
            return darkening.beginOff(asked, Goal::asking).await();
        }
        lit.forEach((light, brightness) -> view(light).check(brightness));
        if (lit.size() < asked.size()) {
            Map<LightId, Brightness> dark = new HashMap<>(asked);
            dark.keySet().removeAll(lit.keySet());
            darkening.beginOff(dark, Goal::asking).await();
        }
        List<LightView> after = lock.inTurn(() -> {
            awaitCommands(lit.keySet(), atCall);
            // The limit may have been unknown, or higher, before the wait.
            lit.forEach((light, brightness) -> view(light).check(brightness));
            show(lit, atCall);
        });
        return asked.keySet().stream()
                .map(light -> LightView.stateIn(after, light::equals, light.name()))
                .toList();
    }

    /** Switches a light off as {@link #set} does, and notes the brightness that {@code on} returns to. */
    public LightState switchOff(LightId light, Brightness resumeAt) {
        Brightness reachable = withinMaximum(light, resumeAt);
        return darkening
                .beginOff(
                        Map.of(light, Brightness.OFF),
                        (goal, off) -> goal.asking(reachable).asking(off))
                .await()
                .get(0);
    }

    /**
     * Sets a light to the brightness that {@code pick} returns, if any. {@code pick} may be called several times, and
     * the call that counts is made with the lock held.
     */
    public LightState adjust(LightId light, Function<LightView, Optional<Brightness>> pick) {
        boolean likelyOff = light(light).flatMap(pick).filter(Request::isOff).isPresent();
        LightState after =
                likelyOff ? darkening.followQueuedOff(() -> adjustInTurn(light, pick)) : adjustInTurn(light, pick);
        if (!after.lit()) {
            darkening.awaitStored();
        }
        return after;
    }

    /** Shuts the chip down to clear its counter, and then sends the levels again. */
    public LightState resync(LightId light) {
        Goals.Value atCall = goals.get();
        List<LightView> after = lock.inTurn(() -> {
            awaitCommands(Set.of(light), atCall);
            output.clear();
            output.show(Map::of);
            require(!output.failed(), light);
        });
        return LightView.stateIn(after, light::equals, light.name());
    }

    /**
     * Starts a fade to off, as {@link #start} does. Darkness is due after {@code time}, and this method also waits
     * for the off to be stored.
     */
    public CompletableFuture<Ending> fadeOut(LightId light, Duration time, Function<LightView, Effect.Script> writer) {
        return darkening.followFade(time.toNanos(), () -> start(light, writer));
    }

    /** Starts an effect, which replaces the light's running effect. {@code writer} is called with the lock held. */
    public CompletableFuture<Ending> start(LightId light, Function<LightView, Effect.Script> writer) {
        Goals.Value atCall = goals.get();
        CompletableFuture<Ending> future = new CompletableFuture<>();
        lock.inTurn(() -> {
            LightView view = view(light);
            Effect.Script script = writer.apply(view);
            if (script.fadesOut() && output.failed()) {
                switchOffInTurn(light, script.target().orElseThrow());
                future.complete(Ending.FINISHED);
                return;
            }
            require(
                    script.fadesOut()
                            || state().takesCommands()
                            || (view.scale().isPresent() && expectedBack()),
                    light);
            if (output.failed()) {
                // A line that was too slow gets another chance.
                output.clear();
            }
            Effect effect = new Effect(script, view.present(), future, environment.scheduler());
            output.watch(effect, light);
            lock.refreshSoon();
            boolean started = goals.change(
                    light.group(),
                    atCall,
                    goal -> script.target()
                            .map(to -> asking(goal, to))
                            .orElse(goal)
                            .playing(effect));
            if (script.fadesOut()) {
                goals.switchOffOldLevels(state());
            } else if (!started) {
                throw switchedOff(light);
            }
        });
        return future;
    }

    public DeviceLog log() {
        return log;
    }

    /** Why the device is dark for good, if it has been stopped or removed. */
    public Optional<Problem> whyEnded() {
        return goals.get().end();
    }

    public Darkening darkening() {
        return darkening;
    }

    Optional<Connection> connection() {
        return output.connection();
    }

    Switchover switchover() {
        return new Switchover(lock, output, goals, tally, environment.scheduler());
    }

    private LightState adjustInTurn(LightId light, Function<LightView, Optional<Brightness>> pick) {
        Goals.Value atCall = goals.get();
        List<LightView> after = lock.inTurn(() -> {
            if (!pick.apply(view(light)).map(Request::isOff).orElse(true)) {
                awaitCommands(Set.of(light), atCall);
            }
            pick.apply(view(light)).ifPresent(brightness -> {
                if (Request.isOff(brightness)) {
                    switchOffInTurn(light, brightness);
                } else {
                    show(Map.of(light, brightness), atCall);
                }
            });
        });
        return LightView.stateIn(after, light::equals, light.name());
    }

    private void switchOffInTurn(LightId light, Brightness off) {
        darkening.recordOff(Map.of(light, off), this::asking);
        output.catchUp();
    }

    /**
     * Returns the new goal for a command that holds the lock, such as a toggle. If the command switches the light off
     * while a driver or a transport is away, the earlier commands that are waiting for it will throw. Commands that
     * still queue for the lock came later, so they run as usual.
     */
    private Goal asking(Goal goal, Brightness brightness) {
        Goal next = goal.asking(brightness);
        return Request.isOff(brightness) && !state().takesCommands() ? next.failingWaiters() : next;
    }

    /** Lights the LEDs. The new brightnesses become the goals only once the chip has reached them. */
    private void show(Map<LightId, Brightness> asked, Goals.Value atCall) {
        Map<String, Level> levels = new HashMap<>();
        asked.forEach((light, brightness) -> {
            LightView view = view(light);
            Brightness meant = view.request().then(brightness).brightness();
            levels.put(light.group(), view.scale().orElseThrow().nearest(meant));
        });
        output.show(() -> {
            levels.keySet().removeIf(group -> goals.get().switchedOffSince(atCall, group));
            return levels;
        });
        if (!output.failed()) {
            asked.forEach((light, brightness) -> goals.change(light.group(), atCall, goal -> goal.asking(brightness)));
        }
        requireNotSwitchedOff(asked.keySet(), atCall);
        asked.keySet().forEach(light -> require(!output.failed(), light));
    }

    /**
     * Waits for a missing driver or transport, or for the test of new wires, and throws if the lights cannot be lit.
     * The lock is released during the wait.
     */
    private void awaitCommands(Set<LightId> lights, Goals.Value atCall) {
        try {
            long left = environment.patience().toNanos();
            while ((output.testingWires() || (!state().takesCommands() && expectedBack())) && left > 0) {
                requireNotSwitchedOff(lights, atCall);
                left = lock.awaitAnotherTurn(left);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        requireNotSwitchedOff(lights, atCall);
        lights.forEach(light -> require(
                state().takesCommands() && !output.testingWires(), view(light).id()));
    }

    private boolean expectedBack() {
        return state().has(Status.WAITING) && whyEnded().isEmpty();
    }

    private LightView view(LightId light) {
        return light(light).orElseThrow(() -> new LightException(light.name() + ": " + Problem.REMOVED.reason()));
    }

    private void require(boolean works, LightId light) {
        if (!works) {
            throw new LightException(light.name() + ": "
                    + output.problem().orElse(Problem.SETTING_UP).reason());
        }
    }

    private void requireNotSwitchedOff(Set<LightId> lights, Goals.Value atCall) {
        for (LightId light : lights) {
            if (goals.get().switchedOffSince(atCall, light.group())) {
                throw switchedOff(light);
            }
        }
    }

    private static LightException switchedOff(LightId light) {
        return new LightException(light.name() + ": it was switched off while this command was waiting");
    }
}
