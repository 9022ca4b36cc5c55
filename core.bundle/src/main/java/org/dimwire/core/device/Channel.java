package org.dimwire.core.device;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dimwire.api.Brightness;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.store.Request;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Scale;
import org.jspecify.annotations.Nullable;

/**
 * One light of a device: what it has been asked for, and its running effect. Guarded by the device's lock, but for
 * reading its name, request, scale and snapshot.
 */
public final class Channel {
    private record Fitting(DeviceConfig config, int group, boolean stored) {}

    private final String name;
    private final StateStore store;

    /** Null in the one light of a device that is unconfigured. */
    private volatile @Nullable Fitting fitting;

    private volatile Request request = Request.NONE;
    private Level target = Level.OFF;
    private @Nullable Effect effect;

    /** Whether the request is a user's or has been shown, so that {@code startup} no longer applies. */
    private boolean begun;

    private long offs;
    private volatile LightState snapshot;

    Channel(String name, StateStore store) {
        this.name = name;
        this.store = store;
        snapshot = new LightState(name, Status.WAITING, "it is being configured", Current.ZERO, 0, "");
    }

    public String name() {
        return name;
    }

    /** Its state when the device's lock was last released. */
    public LightState snapshot() {
        return snapshot;
    }

    public Request request() {
        return request;
    }

    /** Whether it has a {@link #scale} and a {@link #config}. */
    public boolean configured() {
        return fitting != null;
    }

    public DeviceConfig config() {
        return Objects.requireNonNull(fitting).config();
    }

    public Scale scale() {
        return config().scales().get(group());
    }

    /** Where it should be: at the level of its request, or of its effect's frame. */
    public Level target() {
        return target;
    }

    public Optional<Effect> effect() {
        return Optional.ofNullable(effect);
    }

    /** How often it has been switched off, so that a command that waits can tell that it has been overtaken. */
    public long offs() {
        return offs;
    }

    /** Records a request, whatever becomes of the wires. */
    public void ask(Brightness brightness) {
        request = request.then(brightness);
        begun = true;
        offs += Request.isOff(brightness) ? 1 : 0;
        remember();
    }

    /** Moves the target, for a frame of the effect. */
    public void aim(Level level) {
        target = level;
    }

    /** Ends the effect before its time, if there is one, and aims at the request. */
    public void interrupt() {
        effect().ifPresent(Effect::interrupt);
        finish();
    }

    /** Lets go of the effect, and aims at the request. */
    public void finish() {
        effect = null;
        target = fitting == null ? Level.OFF : scale().nearest(request.brightness());
    }

    /** Puts an effect in the place of any other. */
    public void start(Effect next) {
        effect().ifPresent(Effect::interrupt);
        effect = next;
        begun = true;
        next.frameAt(0);
    }

    int group() {
        return Objects.requireNonNull(fitting).group();
    }

    /** Carries on from the light that was in its place. */
    void succeed(Channel predecessor) {
        request = predecessor.request;
        begun = predecessor.begun;
        fitting = predecessor.fitting;
    }

    /** Becomes a group of a configured device. */
    void fit(DeviceState.Configured state, int group) {
        DeviceConfig config = state.config();
        Request stored = config.startup().isEmpty() ? store.get(name) : Request.NONE;
        if (!begun) {
            request = config.startup().map(stored::then).orElse(stored);
        } else if (fitting == null) {
            // Until now it could only be switched off.
            request = stored.then(Brightness.OFF);
        }
        begun |= state instanceof DeviceState.Connected;
        fitting = new Fitting(config, group, config.startup().isEmpty() && state.named());
        target = scale().nearest(effect == null ? request.brightness() : Brightness.of(target.current()));
        remember();
    }

    /** The levels are those that the groups show, or none without wires. */
    LightState takeSnapshot(Optional<Problem> problem, List<Level> shown) {
        Current current = shown.isEmpty() ? Current.ZERO : shown.get(group()).current();
        snapshot = new LightState(
                name,
                problem.map(Problem::status).orElse(Status.READY),
                problem.map(Problem::reason).orElse(""),
                current,
                current.isZero() ? 0 : scale().percent(current),
                effect().map(Effect::name).orElse(""));
        return snapshot;
    }

    private void remember() {
        if (fitting != null && fitting.stored()) {
            store.put(name, request);
        }
    }
}
