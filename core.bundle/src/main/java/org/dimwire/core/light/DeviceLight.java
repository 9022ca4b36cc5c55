package org.dimwire.core.light;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.Pattern;
import org.dimwire.core.device.Channel;
import org.dimwire.core.device.Device;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.Level;

/** One group of a device, as a {@link Light}. It has no state of its own. */
final class DeviceLight implements Light {
    private final Device device;
    private final Channel channel;
    private final Commands commands;
    private final Effects effects;

    DeviceLight(Channel channel, Commands commands, Scheduler scheduler) {
        this.device = commands.device();
        this.channel = channel;
        this.commands = commands;
        effects = new Effects(device, channel, commands, scheduler);
    }

    @Override
    public String name() {
        return channel.name();
    }

    @Override
    public LightState state() {
        return channel.snapshot();
    }

    @Override
    public Brightness requested() {
        return channel.request().brightness();
    }

    @Override
    public double requestedPercent() {
        Brightness requested = requested();
        if (requested instanceof Brightness.Absolute absolute && channel.configured()) {
            return channel.scale().percent(absolute.current());
        }
        return requested instanceof Brightness.Percent percent ? percent.value() : 0;
    }

    @Override
    public LightInfo info() {
        return device.info(channel);
    }

    @Override
    public LightState set(Brightness brightness) {
        Objects.requireNonNull(brightness, "brightness");
        return command(() -> commands.set(Map.of(channel, brightness)));
    }

    @Override
    public LightState toggle() {
        return command(() -> {
            boolean playing =
                    channel.effect().filter(effect -> !effect.isFade()).isPresent();
            go(playing || commands.present(channel).lit() ? Brightness.OFF : Brightness.ON);
        });
    }

    @Override
    public LightState step(int levels) {
        return command(() -> {
            if (levels > 0 || (channel.configured() && !stepped(levels).equals(Brightness.OFF))) {
                commands.awaitServing(List.of(channel));
            }
            go(channel.configured() ? stepped(levels) : Brightness.OFF);
        });
    }

    @Override
    public LightState resync() {
        return command(() -> {
            commands.awaitServing(List.of(channel));
            device.forget();
            Commands.require(channel, commands.serving() ? device.show(Map.of()) : device.problem(channel));
        });
    }

    @Override
    public LightState stop() {
        return command(() -> channel.effect()
                .ifPresent(effect ->
                        go(effect.isFade() ? Brightness.of(channel.target().current()) : requested())));
    }

    @Override
    public CompletableFuture<Ending> fade(Brightness brightness, Duration time) {
        Objects.requireNonNull(brightness, "brightness");
        if (time.isNegative() || time.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException(name() + ": a fade takes from 0 to 24 hours, not " + time);
        }
        return device.locked(() -> effects.fade(brightness, time));
    }

    @Override
    public CompletableFuture<Ending> play(Pattern pattern) {
        return device.locked(() -> effects.play(pattern));
    }

    @Override
    public String toString() {
        return name();
    }

    Channel channel() {
        return channel;
    }

    private LightState command(Runnable action) {
        return device.command(action, channel::snapshot);
    }

    /** What a light has been asked for before may be above a limit that has been lowered since, so it is not checked. */
    private void go(Brightness brightness) {
        commands.go(Map.of(channel, brightness));
    }

    private Brightness stepped(int levels) {
        Level level = channel.scale().step(commands.present(channel).current(), levels);
        return level.lit() ? Brightness.of(level.current()) : Brightness.OFF;
    }
}
