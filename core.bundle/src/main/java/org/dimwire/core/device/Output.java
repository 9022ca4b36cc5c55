package org.dimwire.core.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;
import org.dimwire.core.config.Providers;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.time.Job;
import org.dimwire.core.wire.ChipWire;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Scale;
import org.dimwire.support.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Makes a device's wires show its {@link Goals}, and reports what they show. Callers hold the device's lock, except
 * where a method says otherwise.
 */
final class Output {
    private final Goals goals;
    private final Environment environment;
    private final DeviceLog log;
    private final Runnable wiresFailed;

    /** The effects whose futures have not been completed, each with the name of its light. */
    private final Map<Effect, String> effects = new HashMap<>();

    private final LightViews views;

    /** While new wires are tested for a change that is not stored yet, the highest current that each group may show. */
    private Optional<List<Current>> ceilings = Optional.empty();

    private volatile DeviceState state;
    private volatile @Nullable Connection connection;

    Output(DeviceState initial, Goals goals, Environment environment, DeviceLog log, Runnable wiresFailed) {
        this.goals = goals;
        this.environment = environment;
        this.log = log;
        this.wiresFailed = wiresFailed;
        state = initial;
        views = new LightViews(takeViews(), environment.listeners());
    }

    /** This needs no lock. */
    DeviceState state() {
        return state;
    }

    /** The lights in the chip's order, which {@link #publish} brings up to date. This needs no lock. */
    LightViews views() {
        return views;
    }

    /** This needs no lock. */
    Optional<Connection> connection() {
        return Optional.ofNullable(connection);
    }

    /** Why the lights are not ready. */
    Optional<Problem> problem() {
        if (state.takesCommands() && tooSlow()) {
            return Optional.of(slowLine("the light is off"));
        }
        return state.problem();
    }

    /** Why the new wires have failed their test, if the light has not reached its level on them. */
    Optional<Problem> wireTestFailure() {
        return tooSlow()
                ? Optional.of(slowLine("the change is undone"))
                : problem().filter(any -> failed());
    }

    /** Keeps each group at or below a current until {@link #endWireTest}. */
    void beginWireTest(List<Current> highest) {
        ceilings = Optional.of(highest);
    }

    void endWireTest() {
        ceilings = Optional.empty();
    }

    boolean testingWires() {
        return ceilings.isPresent();
    }

    /** Whether the chip is dark because the wires are closed, or were too slow in the last attempt. */
    boolean failed() {
        return connection == null || tooSlow();
    }

    /** Moves to the next state. New wires, if there are any, replace the open wires. */
    void install(DeviceState next, @Nullable Connection opened) {
        if (opened != null || !next.connected()) {
            close();
            connection = opened;
        }
        if (next.config().isPresent()) {
            goals.matchGroups(state, next);
        }
        state = next;
    }

    /** Whether an off command, the device's end or lost wires still need a {@link #catchUp}. This needs no lock. */
    boolean needsCatchUp() {
        return !goals.get().dark().isDone() || loss().or(this::missingTransport).isPresent();
    }

    /** Closes the wires as if they had failed, because an error in core leaves the chip's state unknown. */
    void abandonWires(Error error) {
        Connection open = connection;
        if (open != null) {
            open.abandon("Dimwire", error);
        }
    }

    void disconnect(Problem why) {
        close();
        state = state.disconnected(why);
        connection = null;
    }

    /**
     * Brings the chip to the goals, and lets waiting off commands return. If the line was too slow, nothing is sent
     * unless an off command has made every goal dark.
     */
    void catchUp() {
        CompletableFuture<List<LightView>> off = goals.beginDarkening();
        checkWires();
        missingTransport().ifPresent(this::disconnect);
        if (!tooSlow() || (!off.isDone() && targets(Map::of).stream().noneMatch(Level::lit))) {
            show(Map::of);
        }
        publish();
        off.complete(views.current());
    }

    /** Brings some groups to the levels that the supplier gives, and the other groups to their goals. */
    void show(Supplier<Map<String, Level>> asked) {
        use(chip -> chip.reach(() -> targets(asked), config().limits()));
        if (tooSlow()) {
            problem().ifPresent(this::failEffects);
        }
    }

    /** Shuts the chip down, so that the next {@link #show} starts from a cleared counter. */
    void clear() {
        use(ChipWire::shutDown);
    }

    /** Registers an effect, so that {@link #publish} completes its future once the effect is over. */
    void watch(Effect effect, LightId light) {
        effects.put(effect, light.name());
    }

    /** Moves each effect on to its present frame, and asks the job for a run when the next frame is due. */
    void advanceEffects(Job refresher) {
        List<Goal> inOrder = List.copyOf(goals.get().byGroup().values());
        for (int group = 0; group < inOrder.size(); group++) {
            Optional<Effect> effect = inOrder.get(group).effect();
            if (effect.isPresent()) {
                effect.get()
                        .advance(config().scales().get(group), !state.takesCommands())
                        .ifPresent(refresher::runIn);
            }
        }
        goals.dropEffects(Effect::finished);
    }

    /** Takes new views of the lights, tells the listeners, and then completes the futures of effects that are over. */
    void publish() {
        List<LightView> taken = takeViews();
        views.supply(taken);
        log.changed(problem());
        for (Effect effect : List.copyOf(effects.keySet())) {
            if (taken.stream().noneMatch(light -> light.effect().equals(Optional.of(effect)))) {
                effect.end();
                effects.remove(effect);
            }
        }
    }

    private void use(Connection.Use use) {
        connection().ifPresent(open -> open.use(use));
        checkWires();
    }

    /** Closes the wires if the device has ended or the wires have failed. */
    private void checkWires() {
        goals.get().end().ifPresent(why -> {
            disconnect(why);
            goals.dropEffects(effect -> true);
        });
        loss().ifPresent(why -> {
            wiresFailed.run();
            failEffects(why);
            disconnect(why);
        });
    }

    private Optional<Problem> loss() {
        return connection().flatMap(Connection::loss);
    }

    private boolean tooSlow() {
        return connection().filter(Connection::tooSlow).isPresent();
    }

    private Problem slowLine(String consequence) {
        return Problem.fault("the line is too slow: " + ChipWire.ATTEMPTS + " times in a row a pulse lasted over "
                + Quantity.format(config().chip().timing().maxLow()) + ", so " + consequence
                + "; use a native GPIO line or the serial transport, or lower the load");
    }

    private DeviceConfig config() {
        return state.config().orElseThrow();
    }

    private Optional<Problem> missingTransport() {
        DeviceState now = state;
        Providers<Transport> transports = environment.catalog().get().transports();
        return now.wiring()
                .filter(wiring -> !transports.has(wiring.transportId()))
                .flatMap(orphaned -> now.config())
                .map(config -> transports.missing(config.transport()));
    }

    private void close() {
        Connection open = connection;
        Problem failure = open == null ? null : open.close();
        if (failure != null) {
            log.warnSoon("while releasing its lines: " + failure.reason());
        }
    }

    private void failEffects(Problem why) {
        effects.forEach((effect, light) -> effect.fail(light + ": " + why.reason()));
        goals.dropEffects(effect -> true);
    }

    private List<Level> targets(Supplier<Map<String, Level>> asked) {
        Map<String, Level> levels = asked.get();
        Goals.Value now = goals.get();
        List<Level> targets = new ArrayList<>();
        now.byGroup().forEach((group, goal) -> {
            Level level =
                    levels.getOrDefault(group, goal.level(config().scales().get(targets.size())));
            targets.add(now.end().isPresent() ? Level.OFF : underCeiling(level, targets.size()));
        });
        return targets;
    }

    /** A group that the chip did not have before the test gets the ceiling of the last group that it had. */
    private Level underCeiling(Level level, int group) {
        return ceilings.map(all -> all.get(Math.min(group, all.size() - 1)))
                .filter(ceiling -> level.current().compareTo(ceiling) > 0)
                .flatMap(ceiling -> config().scales().get(group).levels().stream()
                        .takeWhile(lower -> lower.current().compareTo(ceiling) <= 0)
                        .reduce((lower, higher) -> higher))
                .orElse(level);
    }

    private List<LightView> takeViews() {
        Optional<Problem> problem = problem();
        Status status = problem.map(Problem::status).orElse(Status.READY);
        Goals.Value now = goals.get();
        List<LightView> taken = new ArrayList<>();
        state.config()
                .map(DeviceConfig::lightNames)
                .orElse(Map.of("", state.name()))
                .forEach((group, name) -> {
                    Goal goal = now.of(group);
                    Optional<Scale> scale =
                            state.config().map(config -> config.scales().get(taken.size()));
                    Level shown = connection()
                            .map(open -> open.shown().get(taken.size()))
                            .orElse(Level.OFF);
                    LightState light = new LightState(
                            name,
                            status,
                            problem.map(Problem::reason).orElse(""),
                            shown.current(),
                            scale.map(levels -> levels.percent(shown.current())).orElse(0.0),
                            goal.effect().map(Effect::name).orElse(""));
                    Level present = status == Status.FAULT
                            ? shown
                            : scale.map(goal::level).orElse(Level.OFF);
                    taken.add(new LightView(
                            new LightId(group, name),
                            state.named(),
                            light,
                            scale,
                            present,
                            goal.request(),
                            goal.effect()));
                });
        return List.copyOf(taken);
    }
}
