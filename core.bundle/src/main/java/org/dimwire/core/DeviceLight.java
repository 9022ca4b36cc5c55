package org.dimwire.core;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;
import org.dimwire.core.StateStore.Request;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Link;
import org.dimwire.core.wire.Scale;
import org.dimwire.core.wire.Timeline;
import org.jspecify.annotations.Nullable;

/** One group of a device: what it has been asked for, and its running effect. Guarded by the device's lock. */
final class DeviceLight implements Light {
    private final String name;
    private final Device device;
    private final Platform platform;

    private int group;
    private @Nullable Blueprint blueprint;
    private volatile Request request = Request.NONE;

    /** The level of the request, or of the running effect's frame. */
    private Level target = Level.OFF;

    private @Nullable Effect effect;
    private boolean retired;
    private boolean announced;
    private volatile LightState state;

    DeviceLight(String name, Device device, Platform platform) {
        this.name = name;
        this.device = device;
        this.platform = platform;
        state = new LightState(name, Status.WAITING, "it is being configured", Current.ZERO, 0, "");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public LightState state() {
        return state;
    }

    @Override
    public Brightness requested() {
        return request.brightness();
    }

    @Override
    public LightInfo info() {
        return device.locked(() -> Details.of(device.rig(), retired ? -1 : group, platform.drivers()));
    }

    @Override
    public LightState set(Brightness brightness) {
        Objects.requireNonNull(brightness, "brightness");
        return command(() -> go(brightness));
    }

    @Override
    public LightState toggle() {
        return command(
                () -> go(present().lit() || (effect != null && !effect.isFade()) ? Brightness.OFF : Brightness.ON));
    }

    @Override
    public LightState step(int levels) {
        return command(() -> {
            awaitWorking();
            go(Brightness.of(scale().step(present().current(), levels).current()));
        });
    }

    @Override
    public LightState resync() {
        return command(() -> {
            awaitWorking();
            device.rig().forget();
            requireWorking();
            drive(target);
        });
    }

    @Override
    public LightState stop() {
        return command(() -> {
            if (effect != null) {
                go(effect.isFade() ? Brightness.of(target.current()) : request.brightness());
            }
        });
    }

    @Override
    public CompletableFuture<Ending> fade(Brightness brightness, Duration time) {
        if (time.isNegative() || time.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException(name + ": a fade takes from 0 to 24 hours, not " + time);
        }
        return device.locked(() -> {
            requireWorkingOrWaiting();
            Brightness to = resolve(brightness);
            long lead = scale().nearest(to).lit()
                    ? 0
                    : Link.shutdownNanos(blueprint().chip());
            Timeline timeline = Timeline.fade(Brightness.of(present().current()), to, time.toNanos(), lead);
            remember(to);
            return start(new Effect("fade", true, timeline, platform.workers()));
        });
    }

    @Override
    public CompletableFuture<Ending> play(Pattern pattern) {
        return device.locked(() -> {
            requireWorkingOrWaiting();
            pattern.steps().forEach(step -> check(step.brightness()));
            return start(
                    new Effect(pattern.name(), false, Timeline.of(pattern, request.lastLit()), platform.workers()));
        });
    }

    @Override
    public String toString() {
        return name;
    }

    Level target() {
        return target;
    }

    /** Becomes a group of a blueprint, with the request of the light that it succeeds, or else its start-up one. */
    void fit(Blueprint next, int index, @Nullable DeviceLight predecessor) {
        Current shown = target.current();
        blueprint = next;
        group = index;
        request = predecessor != null
                ? predecessor.request
                : next.startup().isEmpty() ? platform.store().get(name) : Request.NONE;
        remember(
                predecessor != null
                        ? request.brightness()
                        : next.startup().map(request::resolve).orElse(request.brightness()));
        target = scale().nearest(effect == null ? request.brightness() : Brightness.of(shown));
    }

    /** Lets an effect that was held carry on. */
    void resume() {
        Effect running = effect;
        if (running != null) {
            running.schedule(() -> frame(running), 0);
        }
    }

    void retire() {
        interrupt();
        retired = true;
        state = new LightState(name, Status.FAULT, "it has been removed", Current.ZERO, 0, "");
        if (announced) {
            platform.listeners().gone(name);
        }
    }

    /** Takes a new snapshot, and tells the listeners if it differs. */
    void announce() {
        if (retired) {
            return;
        }
        Obstacle obstacle = device.rig().obstacle();
        Current current = shown().current();
        LightState now = new LightState(
                name,
                obstacle == null ? Status.READY : obstacle.status(),
                obstacle == null ? "" : obstacle.reason(),
                current,
                blueprint == null ? 0 : scale().percent(current),
                effect == null ? "" : effect.name());
        boolean news = !announced || differs(now, state);
        state = now;
        if (news && device.named()) {
            announced = true;
            platform.listeners().changed(now);
        }
    }

    /** Not {@code equals}, which Java takes tens of milliseconds of a start to generate. */
    private static boolean differs(LightState a, LightState b) {
        return a.status() != b.status()
                || !a.reason().equals(b.reason())
                || !a.current().equals(b.current())
                || a.percent() != b.percent()
                || !a.effect().equals(b.effect());
    }

    private LightState command(Runnable action) {
        return device.locked(() -> {
            action.run();
            announce();
            return state;
        });
    }

    private void go(Brightness brightness) {
        // Switching off needs no driver, and a chip whose transport has left is dark already.
        if (!retired
                && blueprint != null
                && !scale().nearest(resolve(brightness)).lit()) {
            if (device.rig().connection() == null) {
                requireWorkingOrWaiting();
            }
        } else {
            awaitWorking();
        }
        Brightness resolved = resolve(brightness);
        interrupt();
        Level level = scale().nearest(resolved);
        // Should the wire fail, the old request stands.
        target = scale().nearest(request.brightness());
        if (device.rig().connection() != null) {
            drive(level);
        }
        target = level;
        remember(resolved);
    }

    private void drive(Level level) {
        try {
            device.drive(group, level);
        } catch (Obstacle failed) {
            throw failure(failed.reason());
        }
        target = level;
    }

    private CompletableFuture<Ending> start(Effect next) {
        interrupt();
        effect = next;
        resume();
        return next.ending();
    }

    private void frame(Effect running) {
        boolean failed = device.locked(() -> {
            if (!running.equals(effect) || device.rig().trouble() != null) {
                return false;
            }
            Optional<Timeline.Frame> frame = running.timeline().at(scale(), running.elapsed());
            try {
                drive(frame.map(Timeline.Frame::level).orElseGet(() -> scale().nearest(request.brightness())));
            } catch (LightException failure) {
                finish(() -> running.fail(failure));
                return true;
            }
            frame.ifPresentOrElse(
                    next -> running.schedule(() -> frame(running), next.until()),
                    () -> finish(() -> running.end(Ending.FINISHED)));
            return false;
        });
        if (failed) {
            device.report(false);
        }
    }

    /** Whoever waits for the effect finds the state as the effect left it. */
    private void finish(Runnable tell) {
        effect = null;
        target = scale().nearest(request.brightness());
        announce();
        tell.run();
    }

    private void interrupt() {
        if (effect != null) {
            effect.end(Ending.INTERRUPTED);
            effect = null;
        }
    }

    private void remember(Brightness brightness) {
        request = new Request(brightness, scale().nearest(brightness).lit() ? brightness : request.lastLit());
        if (blueprint().startup().isEmpty()) {
            platform.store().put(name, request);
        }
    }

    private Brightness resolve(Brightness brightness) {
        check(brightness);
        return request.resolve(brightness);
    }

    private void check(Brightness brightness) {
        try {
            scale().check(brightness);
        } catch (IllegalArgumentException tooMuch) {
            throw new IllegalArgumentException(name + ": " + tooMuch.getMessage(), tooMuch);
        }
    }

    private Level shown() {
        Connection connection = device.rig().connection();
        return connection == null || retired ? Level.OFF : connection.link().shown(group);
    }

    /** The level to carry on from: the one shown, or the one that a transport which is away will come back to. */
    private Level present() {
        Obstacle obstacle = device.rig().obstacle();
        return obstacle != null && obstacle.status() == Status.FAULT ? shown() : target;
    }

    private boolean waiting() {
        Obstacle trouble = device.rig().trouble();
        return !retired && trouble != null && trouble.status() == Status.WAITING;
    }

    private void awaitWorking() {
        try {
            device.waitWhile(this::waiting);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        requireWorking();
    }

    private void requireWorkingOrWaiting() {
        if (blueprint == null || !waiting()) {
            requireWorking();
        }
    }

    private void requireWorking() {
        if (retired) {
            throw failure(state.reason());
        }
        if (device.rig().trouble() != null) {
            throw failure(Objects.requireNonNull(device.rig().obstacle()).reason());
        }
    }

    private LightException failure(String reason) {
        return new LightException(name + ": " + reason);
    }

    private Blueprint blueprint() {
        return Objects.requireNonNull(blueprint);
    }

    private Scale scale() {
        return blueprint().scales().get(group);
    }
}
