package org.dimwire.core.light;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.Brightness;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Problem;
import org.dimwire.core.device.Channel;
import org.dimwire.core.device.Device;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.store.Request;
import org.dimwire.core.wire.Level;

/**
 * The way from a brightness to a device's wires, for one of its lights or several. Callers hold the device's lock.
 *
 * @param patience how long a command waits for a driver or a transport
 */
record Commands(Device device, Duration patience) {
    /** Refuses a brightness above a light's maximum, and then changes nothing. */
    void set(Map<Channel, Brightness> asked) {
        asked.forEach(this::check);
        if (!asked.values().stream().allMatch(Request::isOff) && !serving()) {
            Map<Channel, Brightness> off = new HashMap<>(asked);
            off.values().removeIf(brightness -> !Request.isOff(brightness));
            if (!off.isEmpty()) {
                go(off);
            }
            awaitServing(List.copyOf(asked.keySet()));
            asked.forEach(this::check);
        }
        go(asked);
    }

    /** An off is recorded before the wires are touched, and anything else only once it shows. */
    void go(Map<Channel, Brightness> asked) {
        Channel first = asked.keySet().iterator().next();
        asked.keySet().forEach(this::requirePresent);
        if (!asked.values().stream().allMatch(Request::isOff)) {
            awaitServing(List.copyOf(asked.keySet()));
        }
        Map<Channel, Level> lit = new HashMap<>();
        asked.forEach((channel, brightness) -> {
            if (Request.isOff(brightness)) {
                channel.ask(brightness);
            } else {
                lit.put(
                        channel,
                        channel.scale()
                                .nearest(channel.request().then(brightness).brightness()));
            }
            channel.interrupt();
        });
        require(first, lit.isEmpty() ? device.darken() : device.show(lit));
        lit.forEach((channel, level) -> {
            channel.ask(asked.getOrDefault(channel, Brightness.ON));
            channel.aim(level);
        });
    }

    /** Refuses a brightness above the light's maximum, as far as that is known. */
    void check(Channel channel, Brightness brightness) {
        try {
            if (channel.configured()) {
                channel.scale().check(brightness);
            }
        } catch (IllegalArgumentException tooMuch) {
            throw new IllegalArgumentException(channel.name() + ": " + tooMuch.getMessage(), tooMuch);
        }
    }

    boolean serving() {
        return device.state() instanceof DeviceState.Serving;
    }

    /** Whether what keeps a light from working is expected to pass. */
    boolean waiting(Channel channel) {
        return !(device.state() instanceof DeviceState.Stopped)
                && device.problem(channel).map(Problem::status).equals(Optional.of(Status.WAITING));
    }

    /** Waits for a driver or a transport that is away. An off that comes meanwhile wins. */
    void awaitServing(List<Channel> channels) {
        Channel first = channels.get(0);
        long offs = offs(channels);
        device.waitWhile(() -> waiting(first) && offs(channels) == offs, patience);
        channels.forEach(this::requirePresent);
        if (offs(channels) != offs) {
            throw new LightException(first.name() + ": it was switched off while this command was waiting");
        }
        if (!serving()) {
            require(first, device.problem(first));
        }
    }

    /** The level to carry on from: the one shown, or the one that a transport which is away will come back to. */
    Level present(Channel channel) {
        boolean failed = device.problem(channel).map(Problem::status).equals(Optional.of(Status.FAULT));
        return failed ? device.shown(channel) : channel.target();
    }

    void requirePresent(Channel channel) {
        if (!device.channels().contains(channel)) {
            require(channel, device.problem(channel));
        }
    }

    static void require(Channel channel, Optional<Problem> problem) {
        if (problem.isPresent()) {
            throw new LightException(channel.name() + ": " + problem.get().reason());
        }
    }

    private static long offs(List<Channel> channels) {
        return channels.stream().mapToLong(Channel::offs).sum();
    }
}
