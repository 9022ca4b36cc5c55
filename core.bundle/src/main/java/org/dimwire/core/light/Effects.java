package org.dimwire.core.light;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.Pattern;
import org.dimwire.core.device.Channel;
import org.dimwire.core.device.Device;
import org.dimwire.core.device.Effect;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.store.Request;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.ChipWire;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Timeline;

/** Starts the fades and patterns of one light, and shows their frames. */
record Effects(Device device, Channel channel, Commands commands, Scheduler scheduler) {
    /** Under the device's lock. */
    CompletableFuture<Ending> fade(Brightness target, Duration time) {
        boolean off = Request.isOff(target);
        if (off && !(device.state() instanceof DeviceState.Connected)) {
            commands.go(Map.of(channel, target));
            return CompletableFuture.completedFuture(Ending.FINISHED);
        }
        commands.requirePresent(channel);
        if (!off) {
            requireWorkingOrWaiting();
        }
        commands.check(channel, target);
        Level from = off ? device.shown(channel) : commands.present(channel);
        channel.ask(target);
        channel.aim(from);
        long lead = off ? ChipWire.shutdownNanos(channel.config().chip()) : 0;
        Brightness to = channel.request().brightness();
        return start("fade", true, Timeline.fade(Brightness.of(from.current()), to, time.toNanos(), lead));
    }

    /** Under the device's lock. */
    CompletableFuture<Ending> play(Pattern pattern) {
        requireWorkingOrWaiting();
        pattern.steps().forEach(step -> commands.check(channel, step.brightness()));
        return start(
                pattern.name(), false, Timeline.of(pattern, channel.request().lastLit()));
    }

    private void requireWorkingOrWaiting() {
        commands.requirePresent(channel);
        if (!commands.serving() && !(channel.configured() && commands.waiting(channel))) {
            Commands.require(channel, device.problem(channel));
        }
    }

    private CompletableFuture<Ending> start(String name, boolean fade, Timeline timeline) {
        Effect effect = new Effect(name, fade, timeline, scheduler, this::frame);
        channel.start(effect);
        return effect.ending();
    }

    /** Whoever waits for the effect finds the state as the effect left it. */
    private void frame(Effect effect) {
        try {
            if (device.locked(() -> showFrame(effect))) {
                effect.ending().complete(Ending.FINISHED);
            }
        } catch (LightException failure) {
            effect.ending().completeExceptionally(failure);
            device.report(false);
        }
    }

    /** Whether the effect has run to its end. */
    private boolean showFrame(Effect effect) {
        // Without a driver or a transport an effect holds, but a fade to off ends in time.
        boolean fadesOut = effect.isFade() && Request.isOff(channel.request().brightness());
        if (!channel.effect().equals(Optional.of(effect)) || !(commands.serving() || fadesOut)) {
            return false;
        }
        Optional<Timeline.Frame> frame = effect.timeline().at(channel.scale(), effect.elapsed());
        frame.ifPresentOrElse(next -> channel.aim(next.level()), channel::finish);
        try {
            if (!channel.target().lit()) {
                Commands.require(channel, device.darken());
            } else if (commands.serving()) {
                Commands.require(channel, device.show(Map.of()));
            }
        } catch (LightException failure) {
            channel.finish();
            throw failure;
        }
        frame.ifPresent(next -> effect.frameAt(next.until()));
        return frame.isEmpty();
    }
}
