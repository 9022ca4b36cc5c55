package org.dimwire.core.light;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;
import org.dimwire.core.device.Device;
import org.dimwire.core.device.Effect;
import org.dimwire.core.device.LightId;
import org.dimwire.core.device.LightView;
import org.dimwire.core.store.Request;
import org.dimwire.core.wire.ChipWire;
import org.dimwire.core.wire.Timeline;

/** Turns the methods of a {@link Light} into the commands of its device. It has no state of its own. */
record DeviceLight(Device device, LightId id) implements Light {
    @Override
    public String name() {
        return id.name();
    }

    @Override
    public LightState state() {
        return device.state(id);
    }

    @Override
    public Brightness requested() {
        return device.request(id).brightness();
    }

    @Override
    public Brightness resumesAt() {
        return device.withinMaximum(id, device.request(id).lastLit());
    }

    @Override
    public boolean mayComeBackOn() {
        return Request.isOff(requested()) && device.darkening().hasUnstoredOff();
    }

    @Override
    public double requestedPercent() {
        Brightness requested = requested();
        if (requested instanceof Brightness.Absolute absolute) {
            return device.light(id)
                    .flatMap(LightView::scale)
                    .map(scale -> scale.percent(absolute.current()))
                    .orElse(0.0);
        }
        return requested instanceof Brightness.Percent percent ? percent.value() : 0;
    }

    @Override
    public Current target() {
        return device.light(id).map(LightView::target).orElse(Current.ZERO);
    }

    @Override
    public boolean connected() {
        return device.state().connected();
    }

    @Override
    public LightInfo info() {
        return device.info(id);
    }

    @Override
    public LightState set(Brightness brightness) {
        return device.set(Map.of(id, Objects.requireNonNull(brightness, "brightness")))
                .get(0);
    }

    @Override
    public LightState switchOff(Brightness resumeAt) {
        return device.switchOff(id, Objects.requireNonNull(resumeAt, "resumeAt"));
    }

    @Override
    public LightState toggle() {
        return device.adjust(id, light -> {
            boolean playing = light.effect().filter(effect -> !effect.isFade()).isPresent();
            return Optional.of(playing || light.present().lit() ? Brightness.OFF : Brightness.ON);
        });
    }

    @Override
    public LightState step(int levels) {
        return device.adjust(
                id,
                light -> light.scale()
                        .map(scale -> scale.step(light.present().current(), levels))
                        .map(level -> level.lit() ? Brightness.of(level.current()) : Brightness.OFF)
                        // Without a driver the levels are unknown. Asking for ON makes the command wait for the driver,
                        // and then this function is called again.
                        .or(() -> Optional.of(levels > 0 ? Brightness.ON : Brightness.OFF)));
    }

    @Override
    public LightState resync() {
        return device.resync(id);
    }

    @Override
    public LightState stop() {
        return device.adjust(
                id,
                light -> light.effect()
                        .map(effect -> effect.isFade()
                                ? Brightness.of(light.present().current())
                                : light.request().brightness()));
    }

    @Override
    public CompletableFuture<Ending> fade(Brightness brightness, Duration time) {
        Objects.requireNonNull(brightness, "brightness");
        if (time.isNegative() || time.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException(name() + ": a fade takes from 0 to 24 hours, not " + time);
        }
        Function<LightView, Effect.Script> writer = light -> {
            Brightness from = Brightness.of(light.present().current());
            Brightness to = light.request().then(light.check(brightness)).brightness();
            // A shutdown takes time, so a fade to off starts the shutdown early enough to end on time.
            long lead = device.state()
                    .config()
                    .filter(config -> Request.isOff(to))
                    .map(config -> ChipWire.shutdownNanos(config.chip()))
                    .orElse(0L);
            return new Effect.Script(LightState.FADE, Optional.of(to), Timeline.fade(from, to, time.toNanos(), lead));
        };
        return Request.isOff(brightness) ? device.fadeOut(id, time, writer) : device.start(id, writer);
    }

    @Override
    public CompletableFuture<Ending> play(Pattern pattern) {
        return device.start(id, light -> {
            pattern.steps().forEach(step -> light.check(step.brightness()));
            return new Effect.Script(
                    pattern.name().equals(LightState.FADE) ? "fade pattern" : pattern.name(),
                    Optional.empty(),
                    Timeline.of(pattern, light.request().lastLit()));
        });
    }

    @Override
    public String toString() {
        return name();
    }
}
